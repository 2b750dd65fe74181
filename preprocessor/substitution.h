#pragma once

#include <span>
#include <vector>

#include "preprocessor/lexer.h"
#include "preprocessor/macro.h"
#include "preprocessor/preprocessor_limits.h"

namespace cem {

/// The arguments of one use of a macro. Its lists are kept from use to use, so few uses allocate.
class MacroArguments {
 public:
  void clear() {
    written_.clear();
    expanded_.clear();
    arguments_.clear();
  }

  [[nodiscard]] std::size_t count() const { return arguments_.size(); }
  [[nodiscard]] std::size_t tokenCount() const { return written_.size(); }

  void add(const Token& token) { written_.push_back(token); }
  void endArgument(SourceLoc location) {
    const std::size_t first = arguments_.empty() ? 0 : arguments_.back().written.end + 1;
    arguments_.push_back({{first, written_.size()}, std::nullopt});
    written_.emplace_back().loc = location;
  }

  /// In memory an EndOfFile follows these tokens.
  [[nodiscard]] std::span<const Token> written(std::size_t index) const {
    return arguments_[index].written.of(written_);
  }
  [[nodiscard]] std::span<const Token> expanded(std::size_t index) const {
    const std::optional<Range>& range = arguments_[index].expanded;
    return range ? range->of(expanded_) : written(index);
  }

  /// Has `expand` append the argument's expansion to a list. Without this, it expands to itself.
  void expandWith(std::size_t index, auto expand) {
    const std::size_t first = expanded_.size();
    expand(expanded_);
    arguments_[index].expanded = Range{first, expanded_.size()};
  }

  bool omitsVariadic = false;  ///< There was not even a comma for the `...`.

 private:
  struct Range {
    [[nodiscard]] std::span<const Token> of(const TokenList& list) const {
      return {list.data() + first, end - first};
    }

    std::size_t first;
    std::size_t end;
  };
  struct Argument {
    Range written;
    std::optional<Range> expanded;
  };

  TokenList written_;
  TokenList expanded_;
  std::vector<Argument> arguments_;
};

/// Counts the work that one use of a macro causes, and ends the compilation if that passes the limit.
class ExpansionBudget {
 public:
  explicit ExpansionBudget(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void start(SourceLoc use) {
    use_ = use;
    spent_ = 0;
  }
  void spend(std::size_t tokens) {
    spent_ += tokens;
    if (spent_ > expansionWorkLimit) [[unlikely]]
      refuse();
  }

 private:
  [[noreturn]] void refuse() const;

  Diagnostics& diagnostics_;
  SourceLoc use_;
  std::size_t spent_ = 0;
};

/// Makes a macro's replacement from its body: substitutes arguments, then applies `#` and `##`
/// (C17 6.10.3.1 to 6.10.3.3).
class Substitution {
 public:
  /// `shift` turns a location in the body into one in this expansion.
  Substitution(PreprocessorEnvironment& environment, ExpansionBudget& budget, const MacroBody& body,
               const MacroArguments& arguments, std::uint32_t shift)
      : environment_(environment), budget_(budget), body_(body), arguments_(arguments), shift_(shift) {}

  void run(TokenList& result);

 private:
  void substitute(std::span<const Token> items, TokenList& result);
  void appendArgument(const Token& item, bool isPasted, TokenList& result);
  void appendAfterComma(Token item, TokenList& result);
  void appendOptional(const Token& item, std::span<const Token> contents, TokenList& result);
  void appendQuoted(const Token& item, TokenList& result);
  void appendString(const Token& item, std::span<const Token> tokens, TokenList& result);
  void finishOperand(const Token& item, std::size_t start, TokenList& result);
  [[nodiscard]] bool isCommaBeforeVariadic(const Token& item, const Token& left) const;
  void paste(TokenList& result, std::size_t right, SourceLoc location);
  std::optional<Token> tokenOf(std::string text, SourceLoc location);

  PreprocessorEnvironment& environment_;
  ExpansionBudget& budget_;
  const MacroBody& body_;
  const MacroArguments& arguments_;
  std::uint32_t shift_;
  bool hasPlacemarkers_ = false;
};

}  // namespace cem
