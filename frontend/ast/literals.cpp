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

#include "utils/support/unicode.h"

namespace cem::ast {
namespace {

struct Suffix {
  std::string_view letters;
  std::string_view qualifiers;
  IntegerRank rank = IntegerRank::Int;
};

/// Where two suffixes mean the same, the first is written.
constexpr auto integerSuffixes = std::to_array<Suffix>({{"", ""},
                                                        {"U", "unsigned"},
                                                        {"L", "long", IntegerRank::Long},
                                                        {"UL", "unsigned long"},
                                                        {"LU", "unsigned long"},
                                                        {"LL", "long long", IntegerRank::LongLong},
                                                        {"ULL", "unsigned long long"},
                                                        {"LLU", "unsigned long long"}});
constexpr auto floatSuffixes = std::to_array<Suffix>({{"", "double"},
                                                      {"F", ""},
                                                      {"F", "float"},
                                                      {"L", "long double"},
                                                      {"W", "long double"},
                                                      {"F32", "_Float32"},
                                                      {"F64", "_Float64"},
                                                      {"F128", "_Float128"},
                                                      {"Q", "_Float128"},
                                                      {"F32x", "_Float32x"},
                                                      {"F64x", "_Float64x"}});

constexpr std::string_view imaginaryQualifier = "imaginary";
constexpr std::string_view racketInfinity = "+inf.0";
constexpr int binary = 2;
constexpr int octal = 8;
constexpr int decimal = 10;
constexpr int hexadecimal = 16;

char lowerCase(char letter) { return static_cast<char>(std::tolower(static_cast<unsigned char>(letter))); }

/// Looks the suffix up, and gives the number its qualifiers.
const Suffix* applySuffix(NumberDatum& number, std::string letters, std::span<const Suffix> suffixes) {
  const std::size_t imaginary = letters.find_first_of("iIjJ");
  if (imaginary != std::string::npos) letters.erase(imaginary, 1);
  const auto found = std::ranges::find_if(suffixes, [&](const Suffix& suffix) {
    return std::ranges::equal(suffix.letters, letters, {}, lowerCase, lowerCase);
  });
  if (found == suffixes.end()) return nullptr;
  for (std::string_view words = found->qualifiers; !words.empty();) {
    number.qualifiers.push_back(words.substr(0, words.find(' ')));
    words.remove_prefix(std::min(number.qualifiers.back().size() + 1, words.size()));
  }
  if (imaginary != std::string::npos) number.qualifiers.push_back(imaginaryQualifier);
  return &*found;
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

std::optional<NumberDatum> analyseInteger(std::string_view digits, int radix, const DataModel& model) {
  std::uint64_t value = 0;
  const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), value, radix);
  NumberDatum number{false, std::to_string(value), {}};
  const Suffix* suffix = applySuffix(number, {end, digits.end()}, integerSuffixes);
  if (failure != std::errc() || suffix == nullptr) return std::nullopt;
  if (radix != decimal && !suffix->qualifiers.starts_with("unsigned") &&
      fillsSignBit(value, suffix->rank, model)) {
    number.qualifiers.insert(number.qualifiers.begin(), "unsigned");
  }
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

std::optional<NumberDatum> analyseFloat(const std::string& spelling) {
  char* end = nullptr;
  const long double precise = std::strtold(spelling.c_str(), &end);
  NumberDatum number{true, shortestDigits(std::strtod(spelling.c_str(), nullptr)), {}};
  const Suffix* suffix = applySuffix(number, end, floatSuffixes);
  if (suffix == nullptr) return std::nullopt;
  const bool isWide = suffix->qualifiers == "long double" || suffix->qualifiers == "_Float128" ||
                      suffix->qualifiers == "_Float64x";
  if (isWide && std::strtold(number.value.c_str(), nullptr) != precise)
    number.value = shortestDigits(precise);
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
  const char marker = spelling.size() > 2 && spelling[0] == '0' ? lowerCase(spelling[1]) : '\0';
  if (spelling.find_first_of(marker == 'x' ? ".pP" : ".eE") != std::string_view::npos)
    return analyseFloat(std::string(spelling));
  if (marker == 'x' || marker == 'b')
    return analyseInteger(spelling.substr(2), marker == 'x' ? hexadecimal : binary, model);
  return analyseInteger(spelling, spelling.starts_with('0') ? octal : decimal, model);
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
    const std::size_t quote = piece.spelling.find_first_of("\"'");
    if (quote > 0) literal.prefix = piece.spelling.substr(0, quote);
    std::string_view rest = piece.spelling.substr(quote + 1, piece.spelling.size() - quote - 2);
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
