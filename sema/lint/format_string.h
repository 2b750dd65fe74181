#pragma once

// The syntax of the formats of printf and scanf (C17 7.21.6), with what POSIX adds.

#include <cstdint>
#include <optional>
#include <string_view>

namespace cem {

enum class FormatFamily : std::uint8_t { Print, Scan };

/// A width or a precision that an argument gives: `*` or `*2$`.
struct FormatStar {
  unsigned position = 0;
};

/// One `%` and what belongs to it.
struct Conversion {
  std::string_view text;
  unsigned position = 0;  ///< From 1, in `%2$d`; 0 for the next argument.
  std::optional<FormatStar> width;
  std::optional<FormatStar> precision;
  std::string_view length;
  char letter = 0;            ///< Zero if the format ends first.
  bool isSuppressed = false;  ///< scanf's `*`
  bool allocates = false;     ///< scanf's `m`
};

/// Removes all up to the end of the next conversion from `format`.
std::optional<Conversion> takeConversion(std::string_view& format, FormatFamily family);

}  // namespace cem
