#include "preprocessor/token_scanner.h"

#include "preprocessor/character_tables.h"
#include "utils/support/unicode.h"

#include <charconv>
#include <optional>

namespace cem {
namespace {

constexpr auto digraphs = std::to_array<TokenSpelling>({{"%:%:", Tok::HashHash},
                                                        {"%:", Tok::Hash},
                                                        {"<:", Tok::LeftBracket},
                                                        {":>", Tok::RightBracket},
                                                        {"<%", Tok::LeftBrace},
                                                        {"%>", Tok::RightBrace}});

bool textStartsWith(const char* text, std::string_view prefix) {
  return std::string_view(text, prefix.size()) == prefix;
}

/// universal-character-name (6.4.3):  '\u' hex-quad  |  '\U' hex-quad hex-quad
std::optional<DecodedCharacter> decodeUniversalName(const char* text) {
  constexpr std::size_t quad = 4;
  constexpr int hexadecimal = 16;
  if (text[0] != '\\' || (text[1] != 'u' && text[1] != 'U')) return std::nullopt;
  const char* digits = text + 2;
  const char* end = digits + (text[1] == 'u' ? quad : 2 * quad);
  std::uint32_t code = 0;
  if (std::from_chars(digits, end, code, hexadecimal).ptr != end) return std::nullopt;
  return DecodedCharacter{code, static_cast<std::size_t>(end - text)};
}

/// The length of the one character at `text` if an identifier may hold it, or else zero.
std::size_t nameCharacterLength(const char* text) {
  const Tok kind = kindOfFirstByte[*text];
  if (kind == Tok::Identifier || kind == Tok::Number) return 1;
  const std::optional<DecodedCharacter> character =
      isAscii(*text) ? decodeUniversalName(text) : decodeUtf8({text, longestUtf8});
  return character && isIdentifierCharacter(character->code) ? character->length : 0;
}

const char* endOfName(const char* text) {
  for (;;) {
    text = skipNameBytes(text);
    const std::size_t length = nameCharacterLength(text);
    if (length == 0) return text;
    text += length;
  }
}

bool isLetterOrDigit(char byte) {
  return kindOfFirstByte[byte] == Tok::Identifier || kindOfFirstByte[byte] == Tok::Number;
}

/// pp-number (6.4.8): a digit, then letters, digits, dots, separators, and signs that follow an exponent
/// mark.
const char* endOfNumber(const char* text, LexicalFeatures features) {
  for (;;) {
    text = endOfName(text);
    const bool afterExponent = std::string_view("eEpP").find(text[-1]) != std::string_view::npos;
    const bool isSeparator = *text == '\'' && features.digitSeparators && isLetterOrDigit(text[1]);
    if (*text != '.' && !isSeparator && !(afterExponent && (*text == '+' || *text == '-'))) return text;
    ++text;
  }
}

/// character-constant (6.4.4.4) and string-literal (6.4.5), whose opening quote is at `quote`.
ScannedToken scanQuoted(const char* start, const char* quote) {
  const char* text = quote + 1;
  for (;;) {
    text = findFirst<'"', '\'', '\\', '\n'>(text);
    if (*text == *quote)
      return {*quote == '"' ? Tok::String : Tok::Character, static_cast<std::size_t>(text + 1 - start)};
    if (*text == '\n' || *text == '\0') return {Tok::Stray, static_cast<std::size_t>(text - start)};
    text += *text == '\\' && text[1] != '\n' && text[1] != '\0' ? 2 : 1;
  }
}

bool isLiteralPrefix(std::string_view name, char quote, LexicalFeatures features) {
  if (quote != '"' && quote != '\'') return false;
  const bool unicode =
      name == "u" || name == "U" || (name == "u8" && (quote == '"' || features.utf8Characters));
  return name == "L" || (unicode && features.unicodeLiterals);
}

ScannedToken scanPunctuator(const char* text, LexicalFeatures features) {
  if (textStartsWith(text, spelling(Tok::Ellipsis))) return {Tok::Ellipsis, spelling(Tok::Ellipsis).size()};
  for (const TokenSpelling& digraph : digraphs) {
    if (features.digraphs && textStartsWith(text, digraph.text)) return {digraph.kind, digraph.text.size()};
  }
  ScannedToken token{kindOfFirstByte[*text], 1};
  for (;; ++token.length) {
    const Tok longer = punctuatorSteps.step(token.kind, text[token.length]);
    if (!isPunctuator(longer)) return token;
    token.kind = longer;
  }
}

/// One character; but text between typographic quotes is taken whole, to be reported once.
ScannedToken scanStray(const char* text) {
  constexpr std::size_t longestQuotation = 200;
  const std::optional<DecodedCharacter> first = decodeUtf8({text, longestUtf8});
  if (!first) return {Tok::Stray, 1};
  const char quote = asciiLookalike(first->code);
  if (quote == '"' || quote == '\'') {
    for (std::size_t at = first->length; at < longestQuotation; ++at) {
      if (text[at] == '\n' || text[at] == '\0') break;
      const std::optional<DecodedCharacter> next = decodeUtf8({text + at, longestUtf8});
      if (next && asciiLookalike(next->code) == quote) return {Tok::Stray, at + next->length};
    }
  }
  return {Tok::Stray, first->length};
}

}  // namespace

ScannedToken scanToken(const char* text, LexicalFeatures features) {
  if (isDecimalDigit(text[0]) || (text[0] == '.' && isDecimalDigit(text[1])))
    return {Tok::Number, static_cast<std::size_t>(endOfNumber(text + 1, features) - text)};
  if (*text == '"' || *text == '\'') return scanQuoted(text, text);
  if (isPunctuator(kindOfFirstByte[*text])) return scanPunctuator(text, features);
  const std::string_view name(text, endOfName(text));
  if (name.empty()) return scanStray(text);
  if (isLiteralPrefix(name, text[name.size()], features)) return scanQuoted(text, text + name.size());
  return {Tok::Identifier, name.size()};
}

bool isDigitSeparator(const char* apostrophe, const char* limit) {
  const char* start = apostrophe;
  while (start != limit && (isLetterOrDigit(start[-1]) || start[-1] == '.')) --start;
  if (start == apostrophe || !isLetterOrDigit(apostrophe[1])) return false;
  const bool followsSeparator = start != limit && start[-1] == '\'';
  return followsSeparator || isDecimalDigit(start[*start == '.' ? 1 : 0]);
}

std::string decodeUniversalNames(std::string_view spelling) {
  std::string name;
  for (std::size_t at = 0; at < spelling.size();) {
    if (const std::optional<DecodedCharacter> character = decodeUniversalName(&spelling[at])) {
      appendUtf8(name, character->code);
      at += character->length;
    } else {
      name += spelling[at++];
    }
  }
  return name;
}

std::size_t spliceLength(const char* text) {
  if (*text != '\\') return 0;
  std::size_t length = 1;
  while (isBlank(text[length])) ++length;
  return text[length] == '\n' ? length + 1 : 0;
}

const char* skipSplices(const char* text) {
  while (const std::size_t length = spliceLength(text)) text += length;
  return text;
}

const char* spliceBefore(const char* text, const char* limit) {
  if (text == limit || text[-1] != '\n') return nullptr;
  --text;
  while (text != limit && isBlank(text[-1])) --text;
  return text != limit && text[-1] == '\\' ? text - 1 : nullptr;
}

}  // namespace cem
