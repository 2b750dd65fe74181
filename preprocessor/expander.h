#pragma once

#include <ctime>
#include <memory>
#include <span>
#include <vector>

#include "preprocessor/file_stack.h"
#include "preprocessor/macro_table.h"
#include "preprocessor/substitution.h"

namespace cem {

class Directives;

/// Replaces macros (C17 6.10.3).
///
/// Tokens come from a stack of contexts, and from the current file when that is empty. Expanding a macro
/// pushes its replacement as a context, so that it is rescanned together with all that follows. The macro is
/// active until that context is popped; its name, if met meanwhile, is marked never to expand.
class Expander {
 public:
  Expander(PreprocessorEnvironment& environment, FileStack& files, MacroTable& macros,
           Directives& directives);

  /// Puts at least one of the translation unit's tokens at the start of `batch`, and gives their end.
  Token* fill(std::span<Token> batch);

  /// Makes `tokens` the next to be read.
  void insert(std::span<const Token> tokens);

  /// Appends the expansion of a directive's `line`. Both end with EndOfFile.
  void expandLine(std::span<const Token> line, TokenList& result);

  /// While one of these lives, `next` and `nextUnexpanded` read only its tokens, and then their EndOfFile.
  class Enclosure {
   public:
    Enclosure(Expander& expander, const Token* tokens, std::size_t countWithEnd);
    Enclosure(const Enclosure&) = delete;
    Enclosure& operator=(const Enclosure&) = delete;
    ~Enclosure();

   private:
    Expander& expander_;
    std::size_t outerContexts_;
    std::uint8_t outerSpacing_;
  };

  Token next();
  Token nextUnexpanded();

 private:
  struct Context {
    const Token* next = nullptr;
    const Token* end = nullptr;
    Macro* macro = nullptr;         ///< Null if these tokens are no macro's replacement.
    std::uint32_t shift = 0;        ///< To add to each token's location.
    std::uint8_t finalSpacing = 0;  ///< For the token after the last.
  };

  [[gnu::always_inline]] inline bool readFromContext(Token& token);
  [[gnu::always_inline]] inline void read(Token& token);
  [[gnu::always_inline]] inline Token* copyOrdinary(Token* token, std::size_t most);
  [[gnu::always_inline]] inline void pushContext(std::span<const Token> tokens, Macro* macro,
                                                 std::uint32_t shift);
  [[gnu::always_inline]] inline void popContext();
  TokenBuffer& storageOfNextContext();
  bool settleFileToken(Token& token);
  bool settleStray(const Token& token);

  /// True if `name` was replaced, so that reading must go on. It may instead be changed in place.
  bool expand(Token& name);
  bool expandWithArguments(Token& name, Macro& macro);
  bool isLeftParenNext();
  std::optional<SourceLoc> skipArguments(const MacroBody& body);
  std::optional<SourceLoc> collectArguments(const Token& name, const MacroBody& body,
                                            MacroArguments& arguments);
  void reportUnterminated(const Token& name);
  void fitArguments(const Token& name, const Macro& macro, MacroArguments& arguments, SourceLoc close);
  void expandArgument(MacroArguments& arguments, std::size_t index);
  [[gnu::always_inline]] inline void pushReplacement(const Token& name, Macro& macro,
                                                     const MacroArguments* arguments, SourceLoc last);
  void warnOfRecursion(const Token& name);

  // builtin_macros.cpp
  bool expandBuiltin(Token& name, BuiltinMacro builtin);
  std::string builtinString(BuiltinMacro builtin, SourceLoc location);
  std::size_t builtinNumber(const Token& name, BuiltinMacro builtin);
  bool readOperand(const Token& name, TokenList& operand);
  bool hasInclude(const Token& name, BuiltinMacro builtin, std::span<const Token> operand);
  void runPragmaOperator(const Token& name);

  PreprocessorEnvironment& environment_;
  FileStack& files_;
  MacroTable& macros_;
  Directives& directives_;
  ExpansionMap& expansions_;
  ExpansionBudget budget_;
  Context context_;  ///< The top of the stack. At the bottom is an empty one, for the file.
  std::vector<Context> beneath_;
  std::vector<TokenBuffer> storage_;  ///< For each depth of context, where it keeps tokens of its own.
  std::vector<std::unique_ptr<MacroArguments>> arguments_;  ///< For each depth of `nesting_`.
  std::size_t nesting_ = 0;                                 ///< The macro uses whose arguments are in hand.
  std::size_t enclosures_ = 0;
  std::uint8_t spacing_ = 0;  ///< Left by a macro's name for the next token.
  std::size_t counter_ = 0;
  std::optional<std::tm> time_;
};

}  // namespace cem
