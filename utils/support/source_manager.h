#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "utils/support/source_location.h"

namespace cem {

/// A loaded text, in UTF-8 with `\n` line ends, and with a NUL after its end.
struct SourceFile {
  std::string name;
  std::string_view text;
  SourceLoc start;  ///< The place of text[0].
};

/// A place as people read it, after `#line`. Lines and columns count from 1.
struct Position {
  std::string_view file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// Owns the source texts of one compilation, and decodes locations.
class SourceManager {
 public:
  /// Reads a file, or standard input for `-`. Throws Error if it cannot.
  const SourceFile& load(const std::string& path);
  const SourceFile& addText(std::string name, std::string_view text);

  /// A place inside a macro expansion gives that of the outermost macro's use.
  [[nodiscard]] Position position(SourceLoc location) const;
  /// The place just after the token that starts at `location`.
  [[nodiscard]] SourceLoc endOfToken(SourceLoc location) const;
  [[nodiscard]] bool isFromMacro(SourceLoc location) const;
  [[nodiscard]] bool isInSystemHeader(SourceLoc location) const;
};

/// The bytes of a file, or of standard input for `-`, undecoded. Throws Error if it cannot read them.
std::string readBytes(const std::string& path);

}  // namespace cem
