// The values of constants as the preprocessor sees them, where every integer is as wide as intmax_t
// (C17 6.10.1).
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace cem {

struct CharacterLiteral;
struct NumberLiteral;

struct IntegerValue {
  [[nodiscard]] std::int64_t asSigned() const { return static_cast<std::int64_t>(bits); }
  [[nodiscard]] bool isNegative() const { return !isUnsigned && asSigned() < 0; }

  std::uint64_t bits = 0;
  bool isUnsigned = false;
};

/// The number must be a plain integer of at most 64 bits.
IntegerValue valueInCondition(const NumberLiteral& number);
IntegerValue valueInCondition(const CharacterLiteral& character);

/// Nothing unless `number` is an integer constant that fits.
std::optional<IntegerValue> integerValue(std::string_view number);

/// The value where `int` and `wchar_t` have 32 bits. Nothing if the constant is empty or has a malformed
/// escape.
std::optional<IntegerValue> characterValue(std::string_view constant, bool isCharUnsigned);

}  // namespace cem
