// The syntax tree keeps a literal as it was spelt, such as `0x10UL`. The data of a `.ast` file has its value
// and words for its suffix: 16, `unsigned` and `long`. This file converts each into the other, and leaves the
// reading of C's spelling to the preprocessor's decoder.

#include "frontend/ast/literals.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <charconv>
#include <climits>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "preprocessor/number_literal.h"
#include "preprocessor/quoted_literal.h"
#include "sema/constants/literals.h"
#include "utils/support/quad.h"
#include "utils/support/unicode.h"

namespace cem::ast {
namespace {

/// The words that stand for a suffix in the data, and the letters that are written for them.
struct Suffix {
  std::string_view letters;
  std::string_view qualifiers;
};

/// By the number of `l`s, and then `wb`: first the signed one and then the unsigned.
constexpr auto integerSuffixes = std::to_array<Suffix>({{"", ""},
                                                        {"U", "unsigned"},
                                                        {"L", "long"},
                                                        {"UL", "unsigned long"},
                                                        {"LL", "long long"},
                                                        {"ULL", "unsigned long long"},
                                                        {"WB", "_BitInt"},
                                                        {"UWB", "unsigned _BitInt"}});
/// In the order of FloatSuffix. The last row is only read.
constexpr auto floatSuffixes = std::to_array<Suffix>({{"", "double"},
                                                      {"F", ""},
                                                      {"L", "long double"},
                                                      {"F32", "_Float32"},
                                                      {"F64", "_Float64"},
                                                      {"F32x", "_Float32x"},
                                                      {"F64x", "_Float64x"},
                                                      {"F128", "_Float128"},
                                                      {"F16", "_Float16"},
                                                      {"F", "float"}});

constexpr std::string_view imaginaryQualifier = "imaginary";
constexpr std::string_view racketInfinity = "+inf.0";

void addQualifiers(NumberDatum& number, std::string_view words) {
  while (!words.empty()) {
    number.qualifiers.push_back(words.substr(0, words.find(' ')));
    words.remove_prefix(std::min(number.qualifiers.back().size() + 1, words.size()));
  }
}

/// Whether the first type from `rank` on that holds the value needs its sign bit for it.
bool fillsSignBit(std::uint64_t value, IntegerRank rank, const DataModel& model) {
  const auto width = static_cast<std::uint32_t>(std::bit_width(value));
  for (const IntegerRank candidate : {IntegerRank::Int, IntegerRank::Long, IntegerRank::LongLong}) {
    const std::uint32_t bits = model.measureOf(candidate).size * CHAR_BIT;
    if (candidate >= rank && width <= bits) return width == bits;
  }
  return false;
}

std::optional<NumberDatum> analyseBitPrecise(const NumberLiteral& literal) {
  const std::optional<UnsignedWide> value = literal.wideValue();
  if (!value) return std::nullopt;
  NumberDatum number{false, fmt::format("{}", *value), {}};
  addQualifiers(number, integerSuffixes[integerSuffixes.size() - (literal.isUnsigned ? 1 : 2)].qualifiers);
  return number;
}

NumberDatum analyseInteger(const NumberLiteral& literal, const DataModel& model) {
  const bool isUnsigned = literal.isUnsigned ||
                          (!literal.isDecimal() && fillsSignBit(literal.value, leastRankOf(literal), model));
  NumberDatum number{false, std::to_string(literal.value), {}};
  addQualifiers(number, integerSuffixes[(2 * literal.longCount) + (isUnsigned ? 1 : 0)].qualifiers);
  return number;
}

/// The fewest digits that give the value back, in Racket's form: `1000.0`, `1e+21`, `1e-7`.
template <class Real>
std::string shortestDigits(Real value) {
  constexpr Real smallestFixed = 1e-6;
  constexpr Real firstScientific = 1e21;
  constexpr std::size_t longestText = 64;
  if (std::isinf(value)) return std::string(racketInfinity);
  const bool isFixed = value == 0 || (std::abs(value) >= smallestFixed && std::abs(value) < firstScientific);
  std::array<char, longestText> buffer{};
  const auto format = isFixed ? std::chars_format::fixed : std::chars_format::scientific;
  std::string text(buffer.begin(), std::to_chars(buffer.begin(), buffer.end(), value, format).ptr);
  if (isFixed) return text.find('.') == std::string::npos ? text + ".0" : text;
  const std::size_t exponent = text.find('e') + 2;
  return text[exponent] == '0' ? text.erase(exponent, 1) : text;
}

NumberDatum analyseFloat(const NumberLiteral& literal) {
  const FloatSuffix suffix = literal.floatSuffix;
  NumberDatum number{true, shortestDigits(literal.rounded<double>()), {}};
  addQualifiers(number, floatSuffixes[static_cast<std::size_t>(suffix)].qualifiers);
  const bool isWide =
      suffix == FloatSuffix::LongDouble || suffix == FloatSuffix::Float64x || suffix == FloatSuffix::Float128;
  const auto precise = literal.rounded<long double>();
  if (isWide && std::strtold(number.value.c_str(), nullptr) != precise)
    number.value = shortestDigits(precise);
  if (suffix == FloatSuffix::Float128 && !std::isinf(precise) &&
      readQuad(number.value) != literal.rounded<Quad>())
    number.value = quadText(literal.rounded<Quad>());
  return number;
}

std::string octalEscape(char character) {
  return fmt::format("\\{:03o}", static_cast<unsigned char>(character));
}

/// Whether `next` would become part of an escape or a trigraph at the end of `source`.
bool wouldRunOn(std::string_view source, char next) {
  if (source.ends_with('?')) return next != '\\';
  if (std::isxdigit(static_cast<unsigned char>(next)) == 0) return false;
  const std::size_t beforeDigits = source.find_last_not_of("0123456789abcdefABCDEF");
  if (beforeDigits == std::string_view::npos || beforeDigits + 1 == source.size()) return false;
  return source[beforeDigits] == '\\' || source.substr(0, beforeDigits + 1).ends_with("\\x");
}

}  // namespace

std::optional<NumberDatum> analyseNumber(std::string_view spelling, const DataModel& model) {
  const NumberLiteral literal = decodeNumber(spelling);
  if (literal.isPlainInteger() && literal.isBitPrecise) return analyseBitPrecise(literal);
  if (!literal.isValid() || literal.isTooLarge) return std::nullopt;
  NumberDatum number = literal.isFloating ? analyseFloat(literal) : analyseInteger(literal, model);
  if (literal.isImaginary) number.qualifiers.push_back(imaginaryQualifier);
  return number;
}

std::optional<std::string> spellNumber(const NumberDatum& number) {
  std::string qualifiers;
  std::string_view imaginary;
  for (const std::string_view word : number.qualifiers) {
    if (word == imaginaryQualifier) {
      imaginary = "i";
    } else {
      qualifiers.append(qualifiers.empty() ? "" : " ").append(word);
    }
  }
  const auto suffixes = number.isFloat ? std::span<const Suffix>(floatSuffixes) : integerSuffixes;
  const auto suffix = std::ranges::find(suffixes, qualifiers, &Suffix::qualifiers);
  if (suffix == suffixes.end()) return std::nullopt;
  const std::string_view digits = number.value == racketInfinity ? std::string_view("1e99999") : number.value;
  const bool lacksPoint = number.isFloat && digits.find_first_of(".eE") == std::string_view::npos;
  return fmt::format("{}{}{}{}", digits, lacksPoint ? ".0" : "", suffix->letters, imaginary);
}

QuotedDatum analyseQuoted(syntax::List<syntax::StringPiece> pieces) {
  QuotedDatum literal;
  std::string_view previous;  // The last piece that had any text.
  for (const syntax::StringPiece& piece : pieces) {
    if (const std::string_view prefix = literalPrefix(piece.spelling); !prefix.empty())
      literal.prefix = prefix;
    std::string_view rest = literalBody(piece.spelling);
    if (rest.empty()) continue;
    bool runsOn = wouldRunOn(std::exchange(previous, rest), rest[0]) && isAscii(rest[0]);
    for (; !rest.empty(); runsOn = false) {
      const std::optional<DecodedCharacter> character = decodeUtf8(rest);
      const bool staysAsItIs = character && !runsOn;
      const std::size_t length = staysAsItIs ? character->length : 1;
      literal.source += staysAsItIs ? std::string(rest.substr(0, length)) : octalEscape(rest[0]);
      rest.remove_prefix(length);
    }
  }
  return literal;
}

std::string spellQuoted(const QuotedDatum& literal, char quote) {
  std::string text = std::string(literal.prefix) + quote;
  bool isEscaped = false;
  for (const char character : literal.source) {
    const bool endsLine = character == '\n' || character == '\r' || character == '\0';
    if (isEscaped == endsLine && (endsLine || character == quote)) text += '\\';
    text += endsLine ? octalEscape(character) : std::string(1, character);
    isEscaped = character == '\\' && !isEscaped;
  }
  return text + (isEscaped ? "\\" : "") + quote;
}

}  // namespace cem::ast
