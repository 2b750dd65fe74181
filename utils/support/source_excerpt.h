#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cem {

/// Draws the line of a text that holds a caret, and under it a line of marks that lines up on a terminal.
/// Of a long line it shows the part around the caret.
class SourceExcerpt {
 public:
  struct Picture {
    std::string text;
    std::string marks;
  };

  SourceExcerpt(std::string_view text, std::size_t caret);

  /// Offsets are in the whole text, and `end` is exclusive.
  void underline(std::size_t first, std::size_t end) { ranges_.emplace_back(first, end); }

  [[nodiscard]] Picture draw() const;

 private:
  [[nodiscard]] bool isUnderlined(std::size_t offset) const;

  std::string_view text_;
  std::size_t caret_;
  std::size_t first_;  ///< Of the part that is shown.
  std::size_t end_;
  std::vector<std::pair<std::size_t, std::size_t>> ranges_;
};

}  // namespace cem
