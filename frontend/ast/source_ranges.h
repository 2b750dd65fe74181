#pragma once

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "utils/support/source_manager.h"

namespace cem::ast {

/// A place as Racket counts: in characters, with offsets and lines from 1, columns from 0, and tab stops.
struct Place {
  std::uint32_t offset = 0;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// The `src` structure of a node. Its end is exclusive.
struct Span {
  [[nodiscard]] bool isValid() const { return start.offset != 0; }

  Place start;
  Place end;
  std::string_view path;
};

/// Turns the ranges of nodes into spans. What a macro made has the span of the macro's use.
class SpanFinder {
 public:
  explicit SpanFinder(const SourceManager& sources) : sources_(sources) {}

  Span spanOf(SourceRange range);

 private:
  /// The offset and the column of each byte of a file.
  struct Cursor {
    std::uint32_t offset = 1;
    std::uint32_t column = 0;
  };

  Place placeOf(SourceLoc location);
  static std::vector<Cursor> measure(std::string_view text);

  const SourceManager& sources_;
  std::unordered_map<const char*, std::vector<Cursor>> cursors_;  ///< By the file's text.
};

}  // namespace cem::ast
