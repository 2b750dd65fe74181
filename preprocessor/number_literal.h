// The one reader of C's numbers (C17 6.4.4.1, 6.4.4.2). The lexer only finds where a number ends. This takes
// its text apart into radix, digits and suffix, for `#if`, sema and the tools alike. It knows no machine, so
// choosing a type is left to the caller.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "preprocessor/dialect.h"
#include "utils/support/diagnostics.h"

namespace cem {

enum class FloatSuffix : std::uint8_t {
  None,
  Float,
  LongDouble,
  Float32,
  Float64,
  Float32x,
  Float64x,
  Float128,
  Float16,
};

/// The 1978 book lets 8 and 9 stand in octal constants.
enum class OctalDigits : std::uint8_t { UpToSeven, UpToNine };

constexpr OctalDigits octalDigitsOf(const Dialect& dialect) {
  return dialect.isoC ? OctalDigits::UpToSeven : OctalDigits::UpToNine;
}

struct NumberLiteral {
  [[nodiscard]] bool isValid() const { return fault.empty(); }
  [[nodiscard]] bool isDecimal() const { return radix == 10; }
  /// Valid, and neither floating nor imaginary.
  [[nodiscard]] bool isPlainInteger() const { return isValid() && !isFloating && !isImaginary; }

  /// The value of an integer, or nothing if it needs more than 128 bits.
  [[nodiscard]] std::optional<__uint128_t> wideValue() const;
  /// The value of a floating constant, rounded once to `float`, `double`, `long double` or `Quad`.
  template <class Real>
  [[nodiscard]] Real rounded() const;

  std::string fault{};  ///< The message for a malformed number.
  unsigned radix = 10;
  bool isFloating = false;
  bool isImaginary = false;  ///< It has GNU C's `i` or `j`.

  // Of an integer.
  std::uint64_t value = 0;  ///< The low 64 bits.
  bool isTooLarge = false;  ///< There are more.
  bool isUnsigned = false;
  unsigned longCount = 0;  ///< 1 for `l`, and 2 for `ll`.

  // Of a floating constant.
  std::string_view digits{};  ///< All that stands before the suffix; of an integer too.
  FloatSuffix floatSuffix = FloatSuffix::None;

  bool isBitPrecise = false;  ///< An integer with `wb`.
};

/// The result points into `spelling`.
NumberLiteral decodeNumber(std::string_view spelling, OctalDigits octalDigits = OctalDigits::UpToSeven);

/// For `-pedantic`: reports a form of number that the dialect does not have yet.
void noteNewerNumber(const NumberLiteral& number, SourceLoc location, const Dialect& dialect,
                     Diagnostics& diagnostics);

/// A digit-sequence as in `#line`, which is decimal even if it starts with 0. Nothing if the text is anything
/// else, or needs more than 64 bits.
std::optional<std::uint64_t> decodeDigitSequence(std::string_view text);

/// The value of a decimal or hexadecimal digit, and for any other character a value above every radix.
constexpr unsigned digitValue(char digit) {
  if (digit >= '0' && digit <= '9') return static_cast<unsigned>(digit - '0');
  if (digit >= 'a' && digit <= 'f') return static_cast<unsigned>(digit - 'a') + 10;
  return digit >= 'A' && digit <= 'F' ? static_cast<unsigned>(digit - 'A') + 10 : UINT8_MAX;
}

}  // namespace cem
