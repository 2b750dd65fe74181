#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace cem {

/// Finds the line of an offset in a padded text. Scanners count no lines, since most compilations ask for
/// few; this counts them on demand, and remembers the count at the start of each block.
class LineIndex {
 public:
  struct Line {
    std::uint32_t index = 0;  ///< The number of lines before it.
    std::uint32_t start = 0;  ///< The offset of its first byte.
  };

  Line lineAt(std::string_view text, std::uint32_t offset);

 private:
  std::vector<Line> lineAtEndOfBlock_;
};

}  // namespace cem
