#include "preprocessor/token_text.h"

namespace cem {
namespace {

void appendEscaped(std::string& result, std::string_view text) {
  for (const char byte : text) {
    if (byte == '"' || byte == '\\' || byte == '\n') result += '\\';
    result += byte == '\n' ? 'n' : byte;
  }
}

std::string joinWith(std::span<const Token> tokens, auto append) {
  std::string text;
  for (const Token& token : tokens) {
    if (token.is(Tok::EndOfFile)) break;
    if (token.is(Tok::Placemarker) || token.is(Tok::PragmaPack)) continue;
    if (!text.empty() && (token.flags & Token::spacingFlags) != 0) text += ' ';
    append(text, token);
  }
  return text;
}

}  // namespace

std::string joinTokens(std::span<const Token> tokens) {
  return joinWith(tokens, [](std::string& text, const Token& token) { text += token.text(); });
}

std::string stringifyTokens(std::span<const Token> tokens) {
  return joinWith(tokens, [](std::string& text, const Token& token) {
    if (token.is(Tok::String) || token.is(Tok::Character)) {
      appendEscaped(text, token.text());
    } else {
      text += token.text();
    }
  });
}

std::string quoteText(std::string_view text) {
  std::string literal = "\"";
  appendEscaped(literal, text);
  return literal += '"';
}

std::string unquoteText(std::string_view literal) {
  std::string text;
  for (std::size_t at = literal.find('"') + 1; at + 1 < literal.size(); ++at) {
    if (literal[at] == '\\' && (literal[at + 1] == '"' || literal[at + 1] == '\\')) ++at;
    text += literal[at];
  }
  return text;
}

}  // namespace cem
