#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"

/// Every token: its enumerator, and its spelling if it has but one. A mark comes before any that starts it.
// clang-format off
#define CEM_SCLP_TOKENS(ROW)                                                                                  \
  ROW(End, "") ROW(Name, "") ROW(IntConstant, "") ROW(FloatConstant, "") ROW(StringConstant, "")              \
  ROW(Int, "int") ROW(Float, "float") ROW(Bool, "bool") ROW(String, "string") ROW(Void, "void")               \
  ROW(If, "if") ROW(Else, "else") ROW(While, "while") ROW(Do, "do") ROW(Print, "print") ROW(Read, "read")     \
  ROW(Return, "return") ROW(For, "for") ROW(Switch, "switch") ROW(Goto, "goto")                               \
  ROW(LessEqual, "<=") ROW(GreaterEqual, ">=") ROW(Equal, "==") ROW(NotEqual, "!=") ROW(Less, "<")            \
  ROW(Greater, ">") ROW(And, "&&") ROW(Or, "||") ROW(Not, "!") ROW(Plus, "+") ROW(Minus, "-") ROW(Star, "*")  \
  ROW(Slash, "/") ROW(Ampersand, "&") ROW(Question, "?") ROW(Colon, ":") ROW(Assign, "=") ROW(Comma, ",")     \
  ROW(Semicolon, ";") ROW(LeftParen, "(") ROW(RightParen, ")") ROW(LeftBracket, "[") ROW(RightBracket, "]")   \
  ROW(LeftBrace, "{") ROW(RightBrace, "}")
// clang-format on

namespace cem::sclp {

enum class TokenKind : std::uint8_t {
#define CEM_ROW(enumerator, spelling) enumerator,
  CEM_SCLP_TOKENS(CEM_ROW)
#undef CEM_ROW
};

struct TokenFacts {
  TokenKind kind;
  std::string_view name;
  std::string_view spelling;
};

inline constexpr std::array tokenFacts = {
#define CEM_ROW(enumerator, spelling) TokenFacts{TokenKind::enumerator, #enumerator, spelling},
    CEM_SCLP_TOKENS(CEM_ROW)
#undef CEM_ROW
};

constexpr const TokenFacts& factsOf(TokenKind kind) { return tokenFacts[static_cast<std::size_t>(kind)]; }
constexpr bool isTypeKeyword(TokenKind kind) { return kind >= TokenKind::Int && kind <= TokenKind::Void; }
constexpr bool isKeyword(TokenKind kind) { return kind >= TokenKind::Int && kind <= TokenKind::Goto; }
constexpr bool isComparison(TokenKind kind) {
  return kind >= TokenKind::LessEqual && kind <= TokenKind::Greater;
}
constexpr bool isArithmetic(TokenKind kind) { return kind >= TokenKind::Plus && kind <= TokenKind::Slash; }

struct Token {
  [[nodiscard]] SourceLoc end() const { return location.advancedBy(text.size()); }

  TokenKind kind = TokenKind::End;
  bool startsLine = false;
  SourceLoc location;
  std::string_view text;
};

/// The tokens of a file, the last of which is End. What is no token is reported and left out.
std::vector<Token> scan(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace cem::sclp
