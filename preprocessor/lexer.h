#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "preprocessor/character_tables.h"
#include "preprocessor/environment.h"
#include "preprocessor/token.h"

namespace cem {

using TokenList = std::vector<Token>;

/// Cuts one padded text into preprocessing tokens. Names, punctuators and white space, which are nearly all
/// of a program, have fast paths; the rest goes to the scanner. A copy is cheap, and can look ahead.
class Lexer {
 public:
  Lexer(PreprocessorEnvironment& environment, std::string_view text, SourceLoc start);

  /// Gives EndOfFile at the end of the text, and in a directive at the end of its line.
  void next(Token& token);
  Token next() {
    Token token;
    next(token);
    return token;
  }
  /// Writes tokens from `token` on, until `end` or a macro's name, `#`, stray character or end. Gives the
  /// place of that last token, which is written too, or `end`.
  Token* fillWhileOrdinary(Token* token, Token* end);
  [[nodiscard]] Token peek() const;
  [[nodiscard]] bool isAt(char byte) const { return *cursor_ == byte; }
  /// Makes `token`, which was just read, the next again.
  void putBack(const Token& token);

  void beginDirective() { inDirective_ = true; }
  /// Appends the rest of the directive's line, and an EndOfFile.
  void readLine(TokenList& tokens);
  /// Passes over the rest of the directive's line without making tokens, and gives its text.
  std::string_view endDirective();
  /// Reads `<name>` or `"name"` with its delimiters, if one is next. No escape or comment counts in it.
  std::optional<Token> readHeaderName();
  /// Passes over a macro's arguments, from `(` to `)`, without making tokens. Gives the place of the latter,
  /// or stays where it is and gives nothing, unless there are surely `count` of them and no directive.
  std::optional<SourceLoc> skipArguments(std::size_t count);
  /// Passes over text without making tokens, to begin the next directive. False if the text ends first.
  bool skipToDirective();

  /// For text whose faults have been reported, or will be.
  void silence() { isSilent_ = true; }
  /// The start of the line after the directive that has just ended.
  [[nodiscard]] SourceLoc nextLine() const { return locationOf(cursor_ + (*cursor_ == '\n' ? 1 : 0)); }

 private:
  [[nodiscard]] SourceLoc locationOf(const char* text) const {
    return start_.advancedBy(static_cast<std::size_t>(text - begin_));
  }
  void place(Token& token, Tok kind, const char* text, std::size_t length, std::uint8_t flags) {
    token.kind = kind;
    token.flags = flags;
    token.length = static_cast<std::uint16_t>(length);
    token.loc = locationOf(text);
    cursor_ = text + length;
    flags_ = 0;
  }

  [[gnu::always_inline]] inline bool nextIsOrdinary(Token& token);
  /// False if it passed over white space or a comment instead.
  bool lexUncommon(Token& token);
  bool lexComment(Token& token, const char* end);
  void lexSpliced(Token& token);
  void finishToken(Token& token, Tok kind, std::string_view text, std::size_t writtenLength);
  Identifier* internName(std::string_view spelling);
  void warnOfTrigraph(const Token& literal) const;
  /// Takes the end of a line splice.
  void noteSplice(const char* end) const;
  [[gnu::cold]] void noteExtendedName(const Token& name, std::string_view written) const;

  /// The end of the comment that starts with the slash at `text`, or null if none does.
  [[nodiscard]] const char* endOfComment(const char* text) const;
  [[nodiscard]] const char* endOfBlockComment(const char* opener, const char* text) const;
  [[nodiscard]] const char* endOfLine(const char* text) const;
  [[nodiscard]] const char* endOfLiteral(const char* quote) const;
  [[nodiscard]] const char* startOfBlanksBefore(const char* text) const;

  const char* cursor_;
  const char* begin_;
  const char* end_;
  PreprocessorEnvironment* environment_;
  IdentifierTable* identifiers_;
  SourceLoc start_;
  std::uint32_t longestPlainName_;           ///< A longer one may have to be cut short.
  std::uint8_t flags_ = Token::StartOfLine;  ///< For the next token.
  bool inDirective_ = false;
  bool isSilent_ = false;
};

}  // namespace cem
