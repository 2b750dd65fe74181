// The standard read macros.

#include "frontend/sexp/read_table.h"

#include <strings.h>

#include <charconv>
#include <climits>
#include <string>

#include "frontend/sexp/atoms.h"
#include "frontend/sexp/reader.h"
#include "utils/support/unicode.h"

namespace cem::sexp {
namespace {

constexpr int binary = 2;
constexpr int octal = 8;
constexpr int hexadecimal = 16;

template <char Closer>
Sexp readList(Reader& reader, SourceLoc start) {
  return reader.readTail(start, Closer);
}

/// `'x` is `(quote x)`, and its kin are alike.
Sexp readAbbreviation(Reader& reader, SourceLoc start, std::string_view head) {
  const Sexp operand = reader.readOperand(start);
  const SourceRange range{start, operand == nil ? start : rangeOf(operand).last};
  return reader.heap().list(std::array{reader.heap().symbol(head, {start, start}), operand}, range);
}

Sexp readQuote(Reader& reader, SourceLoc start) { return readAbbreviation(reader, start, "quote"); }
Sexp readBackquote(Reader& reader, SourceLoc start) { return readAbbreviation(reader, start, "quasiquote"); }
Sexp readFunction(Reader& reader, SourceLoc start) { return readAbbreviation(reader, start, "function"); }
Sexp readComma(Reader& reader, SourceLoc start) {
  return readAbbreviation(reader, start, reader.takeIf('@') ? "unquote-splicing" : "unquote");
}

/// Takes up to `mostDigits` digits, and gives their value. Nothing if there are none.
std::optional<std::uint32_t> takeDigits(Reader& reader, int radix, int mostDigits) {
  std::optional<std::uint32_t> value;
  for (; mostDigits > 0; --mostDigits) {
    const char next = reader.peek();
    std::uint32_t digit = 0;
    if (std::from_chars(&next, &next + 1, digit, radix).ec != std::errc{}) break;
    reader.takeIf(next);
    value = value.value_or(0) * radix + digit;
  }
  return value;
}

/// Appends what a backslash and the characters after it stand for.
void readEscape(Reader& reader, SourceLoc start, std::string& text) {
  constexpr int shortCodeDigits = 4;
  const SourceLoc here = reader.location();
  if (const auto byte = takeDigits(reader, octal, 3)) {
    if (*byte > UCHAR_MAX) reader.diagnostics().error(here, "'\\{:o}' does not fit in a byte", *byte);
    text += static_cast<char>(*byte);
    return;
  }
  const char letter = reader.take(start, "string");
  const int digitCount = letter == 'x'   ? 2
                         : letter == 'u' ? shortCodeDigits
                         : letter == 'U' ? 2 * shortCodeDigits
                                         : 0;
  if (const auto code = takeDigits(reader, hexadecimal, digitCount)) {
    if (letter == 'x') {
      text += static_cast<char>(*code);
    } else if (!isUnicodeScalar(*code)) {
      reader.diagnostics().error(here, "no character has the code {:#x}", *code);
    } else {
      appendUtf8(text, *code);
    }
  } else if (const std::size_t index = escapeLetters.find(letter); index != std::string_view::npos) {
    text += escapedCharacters[index];
  } else if (letter != '\n') {
    text += letter;
  }
}

Sexp readString(Reader& reader, SourceLoc start) {
  std::string text;
  while (!reader.takeIf('"')) {
    const char character = reader.take(start, "string");
    if (character == '\\') {
      readEscape(reader, start, text);
    } else {
      text += character;
    }
  }
  return reader.heap().newText(Kind::String, text, {start, start});
}

/// The code of `a`, `newline` or `u03bb`.
std::optional<std::uint32_t> codeOfCharacter(const std::string& name) {
  std::string_view rest = name;
  if (const char32_t only = takeUtf8(rest); rest.empty()) return only;
  for (const CharacterName& known : characterNames) {
    if (strcasecmp(name.c_str(), std::string(known.name).c_str()) == 0) return known.character;
  }
  if (std::string_view("uUx").find(name.front()) == std::string_view::npos) return std::nullopt;
  std::uint32_t code = 0;
  const auto [end, failure] = std::from_chars(rest.begin(), rest.end(), code, hexadecimal);
  if (failure != std::errc{} || end != rest.end() || !isUnicodeScalar(code)) return std::nullopt;
  return code;
}

Sexp readCharacter(Reader& reader, SourceLoc start) {
  std::string name(1, reader.take(start, "character"));
  if (!isBlank(name.front())) name += reader.takeWord();
  const std::optional<std::uint32_t> code = codeOfCharacter(name);
  if (!code) reader.diagnostics().error(start, "unknown character name '{}'", name);
  return reader.heap().newNumber(Kind::Character, code.value_or(0), {start, start});
}

template <bool Value>
Sexp readBoolean(Reader& reader, SourceLoc start) {
  constexpr std::string_view name = Value ? "true" : "false";
  if (const std::string_view rest = reader.takeWord(); !rest.empty() && rest != name.substr(1))
    reader.diagnostics().error(start, "unknown syntax '#{}{}'", name.front(), rest);
  return reader.heap().newNumber(Kind::Boolean, Value ? 1 : 0, {start, start});
}

template <int Radix>
Sexp readInRadix(Reader& reader, SourceLoc start) {
  const std::string_view digits = reader.takeWord();
  const Sexp value = parseInteger(digits, Radix, reader.heap(), {start, start});
  if (value == nil)
    reader.diagnostics().error(start, "'{}' is no integer of 64 bits in base {}", digits, Radix);
  return value;
}

Sexp readWrapped(Reader& reader, SourceLoc start, Kind kind) {
  const Sexp elements = reader.readTail(start, ')');
  if (!isProperList(elements)) reader.diagnostics().error(start, "only a list can hold a dot");
  return reader.heap().newWrapper(kind, elements, {start, elements == nil ? start : rangeOf(elements).last});
}

Sexp readVector(Reader& reader, SourceLoc start) { return readWrapped(reader, start, Kind::Vector); }

Sexp readPrefab(Reader& reader, SourceLoc start) {
  if (reader.takeIf('(')) return readWrapped(reader, start, Kind::Prefab);
  reader.diagnostics().error(start, "unknown syntax '#s{}'", reader.takeWord());
  return nil;
}

}  // namespace

const ReadTable& ReadTable::lisp() {
  static const ReadTable standard = [] {
    ReadTable table;
    table.setNamesOfNil("NIL");
    table.setMacro('(', readList<')'>);
    table.setCloser(')');
    table.setMacro('"', readString);
    table.setMacro('\'', readQuote);
    table.setMacro('`', readBackquote);
    table.setMacro(',', readComma);
    table.setDispatchMacro('\'', readFunction);
    table.setDispatchMacro('\\', readCharacter);
    table.setDispatchMacro('(', readVector);
    table.setDispatchMacro('s', readPrefab);
    table.setDispatchMacro('t', readBoolean<true>);
    table.setDispatchMacro('f', readBoolean<false>);
    for (const char letter : {'b', 'B'}) table.setDispatchMacro(letter, readInRadix<binary>);
    for (const char letter : {'o', 'O'}) table.setDispatchMacro(letter, readInRadix<octal>);
    for (const char letter : {'x', 'X'}) table.setDispatchMacro(letter, readInRadix<hexadecimal>);
    return table;
  }();
  return standard;
}

const ReadTable& ReadTable::racket() {
  static const ReadTable standard = [] {
    ReadTable table = lisp();
    table.setNamesOfNil();
    table.setMacro('[', readList<']'>);
    table.setCloser(']');
    return table;
  }();
  return standard;
}

}  // namespace cem::sexp
