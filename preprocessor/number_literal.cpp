#include "preprocessor/number_literal.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdlib>
#include <type_traits>

#include "utils/support/quad.h"

namespace cem {
namespace {

/// The first letter may also be a capital.
constexpr auto floatSuffixSpellings = std::to_array<std::pair<std::string_view, FloatSuffix>>({
    {"f", FloatSuffix::Float},
    {"l", FloatSuffix::LongDouble},
    {"w", FloatSuffix::LongDouble},
    {"f16", FloatSuffix::Float16},
    {"f32", FloatSuffix::Float32},
    {"f64", FloatSuffix::Float64},
    {"f32x", FloatSuffix::Float32x},
    {"f64x", FloatSuffix::Float64x},
    {"f128", FloatSuffix::Float128},
    {"q", FloatSuffix::Float128},
});

/// Removes the first character if it is one of `choices`.
bool takeOneOf(std::string_view& text, std::string_view choices) {
  if (text.empty() || std::ranges::count(choices, text.front()) == 0) return false;
  text.remove_prefix(1);
  return true;
}

struct DigitRun {
  std::size_t count = 0;
  std::uint64_t value = 0;
  bool isTooLarge = false;
  unsigned greatest = 0;
};

/// Takes every decimal digit even in a lower radix, so that a wrong one is not mistaken for a suffix.
DigitRun takeDigitRun(std::string_view& text, unsigned radix) {
  DigitRun run;
  const auto hasDigitAt = [&](std::size_t index) {
    return index < text.size() && digitValue(text[index]) < std::max(radix, 10U);
  };
  for (; hasDigitAt(0); text.remove_prefix(hasDigitAt(2) && text[1] == '\'' ? 2 : 1)) {
    const unsigned digit = digitValue(text.front());
    ++run.count;
    run.greatest = std::max(run.greatest, digit);
    run.isTooLarge |= __builtin_mul_overflow(run.value, radix, &run.value);
    run.isTooLarge |= __builtin_add_overflow(run.value, digit, &run.value);
  }
  return run;
}

/// A `0x` or `0b` that no digit follows is a zero with a wrong suffix.
unsigned takeRadix(std::string_view& text) {
  if (!text.starts_with('0')) return 10;
  std::string_view rest = text.substr(1);
  const bool isHexadecimal = takeOneOf(rest, "xX");
  if (!isHexadecimal && !takeOneOf(rest, "bB")) return 8;
  const std::string_view digits = rest.substr(isHexadecimal && rest.starts_with('.') ? 1 : 0);
  const unsigned radix = isHexadecimal ? 16 : 2;
  if (digits.empty() || digitValue(digits.front()) >= std::max(radix, 10U)) return 8;
  text = rest;
  return radix;
}

std::string_view exponentMarks(unsigned radix) { return radix == 16 ? "pP" : "eE"; }

/// integer-suffix:  at most one each of 'u',  'l' or 'll' or 'wb',  and 'i' or 'j',  in any order
bool readIntegerSuffix(std::string_view text, NumberLiteral& number) {
  while (!text.empty()) {
    const std::string_view first = text.substr(0, 1);
    const bool hasNoSize = number.longCount == 0 && !number.isBitPrecise;
    if (!number.isUnsigned && takeOneOf(text, "uU")) {
      number.isUnsigned = true;
    } else if (hasNoSize && (text.starts_with("wb") || text.starts_with("WB"))) {
      number.isBitPrecise = true;
      text.remove_prefix(2);
    } else if (hasNoSize && takeOneOf(text, "lL")) {
      number.longCount = takeOneOf(text, first) ? 2 : 1;
    } else if (!number.isImaginary && takeOneOf(text, "iIjJ")) {
      number.isImaginary = true;
    } else {
      return false;
    }
  }
  return true;
}

/// floating-suffix:  a row of the table, with 'i' or 'j' at either end
bool readFloatSuffix(std::string_view text, NumberLiteral& number) {
  number.isImaginary = takeOneOf(text, "iIjJ");
  if (!number.isImaginary && !text.empty() && text.find_last_of("iIjJ") == text.size() - 1) {
    number.isImaginary = true;
    text.remove_suffix(1);
  }
  if (text.empty()) return true;
  for (const auto& [letters, suffix] : floatSuffixSpellings) {
    if ((text.front() | ' ') != letters.front() || text.substr(1) != letters.substr(1)) continue;
    number.floatSuffix = suffix;
    return true;
  }
  return false;
}

/// floating-constant:  digits ['.' digits] [exponent-mark ['+' | '-'] digits] floating-suffix
/// `rest` is what follows the first digits.
void readFloating(std::string_view spelling, std::string_view rest, NumberLiteral& number) {
  number.isFloating = true;
  if (number.radix == 8) number.radix = 10;
  if (takeOneOf(rest, ".")) takeDigitRun(rest, number.radix);
  if (takeOneOf(rest, exponentMarks(number.radix))) {
    takeOneOf(rest, "+-");
    if (takeDigitRun(rest, 10).count == 0) number.fault = "exponent has no digits";
  } else if (number.radix == 16) {
    number.fault = "hexadecimal floating constant requires an exponent";
  }
  number.digits = spelling.substr(0, spelling.size() - rest.size());
  if (number.isValid() && !readFloatSuffix(rest, number))
    number.fault = fmt::format("invalid suffix '{}' on floating constant", rest);
}

}  // namespace

template <class Real>
Real NumberLiteral::rounded() const {
  assert(isFloating);
  std::string text(digits);
  std::erase(text, '\'');
  if constexpr (std::is_same_v<Real, float>) {
    return std::strtof(text.c_str(), nullptr);
  } else if constexpr (std::is_same_v<Real, double>) {
    return std::strtod(text.c_str(), nullptr);
  } else if constexpr (std::is_same_v<Real, Quad>) {
    return readQuad(text);
  } else {
    return std::strtold(text.c_str(), nullptr);
  }
}

template float NumberLiteral::rounded<float>() const;
template double NumberLiteral::rounded<double>() const;
template long double NumberLiteral::rounded<long double>() const;
template Quad NumberLiteral::rounded<Quad>() const;

std::optional<__uint128_t> NumberLiteral::wideValue() const {
  assert(!isFloating);
  __uint128_t sum = 0;
  for (const char digit : digits.substr(radix == 2 || radix == 16 ? 2 : 0)) {
    if (digit == '\'') continue;
    if (__builtin_mul_overflow(sum, radix, &sum) || __builtin_add_overflow(sum, digitValue(digit), &sum))
      return std::nullopt;
  }
  return sum;
}

NumberLiteral decodeNumber(std::string_view spelling, OctalDigits octalDigits) {
  NumberLiteral number;
  std::string_view rest = spelling;
  number.radix = takeRadix(rest);
  const DigitRun run = takeDigitRun(rest, number.radix);
  const bool hasFraction = rest.starts_with('.');
  const bool hasExponent =
      !rest.empty() && std::ranges::count(exponentMarks(number.radix), rest.front()) != 0;
  if (run.count == 0 && !(hasFraction && rest.size() > 1 && digitValue(rest[1]) < number.radix)) {
    number.fault = fmt::format("'{}' is not a number", spelling);
  } else if (number.radix != 2 && (hasFraction || hasExponent)) {
    readFloating(spelling, rest, number);
  } else if (run.greatest >= number.radix && (number.radix == 2 || octalDigits == OctalDigits::UpToSeven)) {
    number.fault = fmt::format("invalid digit '{}' in {} constant", run.greatest,
                               number.radix == 2 ? "binary" : "octal");
  } else if (!readIntegerSuffix(rest, number)) {
    number.fault = fmt::format("invalid suffix '{}' on integer constant", rest);
  } else {
    number.digits = spelling.substr(0, spelling.size() - rest.size());
    number.value = run.value;
    number.isTooLarge = run.isTooLarge;
  }
  return number;
}

void noteNewerNumber(const NumberLiteral& number, SourceLoc location, const Dialect& dialect,
                     Diagnostics& diagnostics) {
  if (number.radix == 2 && !dialect.hasC23())
    diagnostics.warning(Warning::Pedantic, location, "a binary constant needs C23");
  if (number.isBitPrecise && !dialect.hasC23())
    diagnostics.warning(Warning::Pedantic, location, "the suffix 'wb' needs C23");
  if (dialect.hasC99()) return;
  if (number.longCount == 2) diagnostics.warning(Warning::LongLong, location, "the suffix 'll' needs C99");
  if (number.isFloating && !number.isDecimal())
    diagnostics.warning(Warning::Pedantic, location, "a hexadecimal floating constant needs C99");
}

std::optional<std::uint64_t> decodeDigitSequence(std::string_view text) {
  const DigitRun run = takeDigitRun(text, 10);
  return run.count > 0 && text.empty() && !run.isTooLarge ? std::optional(run.value) : std::nullopt;
}

}  // namespace cem
