#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace cem {

/// The features that tell one `-std=` from another. The defaults are those of gnu17.
struct Dialect {
  /// The dialect that `-std=name` selects.
  static std::optional<Dialect> named(std::string_view name);
  /// The dialect of `-R`: `cem`, with warnings for what the 1978 book lacks.
  static Dialect restrictedCem();

  std::uint32_t standardVersion = 201710;  ///< `__STDC_VERSION__`, or 0 before C94.
  std::uint32_t significantLetters = 0;    ///< Of an identifier; 0 means all.

  bool isoC = true;     ///< `__STDC__` and `__GNUC__` are defined, and obsolete forms get a warning.
  bool strict = false;  ///< `__STRICT_ANSI__`: trigraphs are read, and `asm` and `typeof` are not reserved.
  bool lineComments = true;
  bool qualifierKeywords = true;  ///< `const`, `volatile` and `signed` are reserved.
  bool inlineKeyword = true;
  bool restrictKeyword = true;
  bool gnuInline = false;  ///< `inline` has its meaning from before C99.

  bool characterMacros =
      false;              ///< Macro text is characters; arguments balance all brackets; recursion warns.
  bool longDate = false;  ///< `__DATE__` has the weekday and the time.
  bool redefinableTypes = false;  ///< `char`, `int`, `float`, `double` and `void` are typedef names.
  bool unsignedPreserving =
      false;                    ///< Narrow unsigned operands become `unsigned`, and `float` ones `double`.
  bool unsignedSizeof = false;  ///< `sizeof` gives `unsigned int`.
  bool foreignMembers = false;  ///< `.` and `->` take a member of any struct.
  bool restricted = false;      ///< `entry` and `fortran` are reserved, and later features get a warning.
  /// The text is assembly: `$` is no letter, and what only C forbids is let through.
  bool assembly = false;
  /// `=+` and its kin assign, and declarations are as loose as the compiler of Seventh Edition Unix let them
  /// be.
  bool seventhEdition = false;

  [[nodiscard]] bool hasC99() const { return standardVersion >= 199901; }
  [[nodiscard]] bool hasC11() const { return standardVersion >= 201112; }
  [[nodiscard]] bool hasC23() const { return standardVersion >= 202311; }
};

}  // namespace cem
