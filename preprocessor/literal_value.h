// The values of constants as the preprocessor sees them, where every integer is as wide as intmax_t
// (C17 6.10.1).
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace cem {

struct IntegerValue {
  [[nodiscard]] std::int64_t asSigned() const { return static_cast<std::int64_t>(bits); }
  [[nodiscard]] bool isNegative() const { return !isUnsigned && asSigned() < 0; }

  std::uint64_t bits = 0;
  bool isUnsigned = false;
};

/// Nothing unless `number` is an integer constant that fits.
std::optional<IntegerValue> integerValue(std::string_view number);

/// Nothing if the character constant is empty or has a malformed escape.
std::optional<IntegerValue> characterValue(std::string_view constant, bool isCharUnsigned);

}  // namespace cem
