#pragma once

#include <cstddef>
#include <cstdint>

namespace cem {

/// A place in a file or in a macro expansion, which a SourceManager can decode. Zero is nowhere.
struct SourceLoc {
  [[nodiscard]] bool isValid() const { return raw != 0; }
  /// The place `bytes` further on in the same file.
  [[nodiscard]] SourceLoc advancedBy(std::size_t bytes) const {
    return {raw + static_cast<std::uint32_t>(bytes)};
  }
  bool operator==(const SourceLoc&) const = default;

  std::uint32_t raw = 0;
};

/// The starts of the first and of the last token of a construct.
struct SourceRange {
  SourceLoc first;
  SourceLoc last;
};

/// Says that generated text, from `offset` on, stands for what was written at `location`.
struct Origin {
  std::uint32_t offset;
  SourceLoc location;
};

}  // namespace cem
