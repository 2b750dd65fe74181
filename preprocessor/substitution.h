#pragma once

#include <span>
#include <vector>

#include "preprocessor/lexer.h"
#include "preprocessor/macro.h"
#include "preprocessor/preprocessor_limits.h"
#include "preprocessor/token_buffer.h"

namespace cem {

/// The arguments of one use of a macro. Its lists are kept from use to use, so few uses allocate.
class MacroArguments {
 public:
  void clear() {
    written.truncate(0);
    expansions.truncate(0);
    arguments_.clear();
  }

  [[nodiscard]] std::size_t count() const { return arguments_.size(); }

  /// Ends an argument with the tokens that are now in `written`, of which some may name macros.
  [[gnu::always_inline]] void endArgument(SourceLoc location, bool namesMacro) {
    const std::size_t first = arguments_.empty() ? 0 : arguments_.back().written.end + 1;
    const Range range{first, written.size()};
    arguments_.push_back({range, range, namesMacro});
    written.add(Token{.loc = location, .identifier = nullptr});
  }

  [[nodiscard]] bool namesMacro(std::size_t index) const { return arguments_[index].namesMacro; }
  /// Says that the argument's expansion is `expansions` from `first` on.
  void endExpansion(std::size_t index, std::size_t first) {
    arguments_[index].expanded = {first, expansions.size()};
  }

  /// In memory an EndOfFile follows these tokens.
  [[nodiscard]] std::span<const Token> asWritten(std::size_t index) const {
    return arguments_[index].written.of(written);
  }
  [[nodiscard]] std::span<const Token> asExpanded(std::size_t index) const {
    return arguments_[index].expanded.of(namesMacro(index) ? expansions : written);
  }

  TokenBuffer written;
  TokenBuffer expansions;      ///< Of the arguments that name macros; the others expand to themselves.
  bool omitsVariadic = false;  ///< There was not even a comma for the `...`.

 private:
  struct Range {
    [[nodiscard]] std::span<const Token> of(const TokenBuffer& list) const {
      return list.tokens().subspan(first, end - first);
    }

    std::size_t first;
    std::size_t end;
  };
  struct Argument {
    Range written;
    Range expanded;
    bool namesMacro;
  };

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
  [[nodiscard]] SourceLoc use() const { return use_; }
  void spend(std::size_t tokens) {
    spent_ += tokens;
    if (spent_ > expansionWorkLimit) [[unlikely]]
      refuse();
  }
  /// A library of macros that computes hands short lists on again and again, which takes little time and no
  /// more memory. Only a long list can be the result of doubling.
  void spendOnArguments(std::size_t tokens) {
    spend(tokens < shortArgumentLength ? tokens / shortArgumentDiscount : tokens);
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

  /// Gives the white space that is left over at the end, for the token that follows the macro's use.
  std::uint8_t run(TokenBuffer& result);

 private:
  [[gnu::always_inline]] inline std::size_t copyPlain(std::span<const Token> items, std::size_t index,
                                                      TokenBuffer& result) const;
  void substitute(std::span<const Token> items, TokenBuffer& result);
  [[gnu::always_inline]] inline void appendArgument(const Token& item, bool isPasted, TokenBuffer& result);
  void appendAfterComma(Token item, TokenBuffer& result);
  void appendOptional(const Token& item, std::span<const Token> contents, TokenBuffer& result);
  void appendQuoted(const Token& item, TokenBuffer& result);
  void appendString(const Token& item, std::span<const Token> tokens, TokenBuffer& result);
  [[gnu::always_inline]] inline void finishOperand(const Token& item, std::size_t start, TokenBuffer& result);
  [[nodiscard]] bool isCommaBeforeVariadic(const Token& item, const Token& left) const;
  void paste(TokenBuffer& result, std::size_t right, SourceLoc location);
  std::optional<Token> tokenOf(std::string text, SourceLoc location);

  PreprocessorEnvironment& environment_;
  ExpansionBudget& budget_;
  const MacroBody& body_;
  const MacroArguments& arguments_;
  std::uint32_t shift_;
  bool hasPlacemarkers_ = false;
};

}  // namespace cem
