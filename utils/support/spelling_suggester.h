#pragma once

#include <cstddef>
#include <string_view>

namespace cem {

/// Picks, of the words that it is shown, the one that a misspelt word was most likely meant to be.
class SpellingSuggester {
 public:
  explicit SpellingSuggester(std::string_view written)
      : written_(written), bestDistance_((written.size() / 3) + 1) {}

  void consider(std::string_view candidate);
  /// Empty if no word came close.
  [[nodiscard]] std::string_view best() const { return best_; }

 private:
  std::string_view written_;
  std::string_view best_;
  std::size_t bestDistance_;
};

}  // namespace cem
