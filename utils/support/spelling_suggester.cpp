#include "utils/support/spelling_suggester.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace cem {
namespace {

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
std::size_t typingDistance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> twoAbove = row;
  for (std::size_t line = 1; line <= from.size(); ++line) {
    twoAbove.swap(above);
    above.swap(row);
    row[0] = line;
    for (std::size_t column = 1; column <= to.size(); ++column) {
      const std::size_t replacing = above[column - 1] + (from[line - 1] == to[column - 1] ? 0 : 1);
      row[column] = std::min({replacing, above[column] + 1, row[column - 1] + 1});
      if (line > 1 && column > 1 && from[line - 1] == to[column - 2] && from[line - 2] == to[column - 1])
        row[column] = std::min(row[column], twoAbove[column - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

void SpellingSuggester::consider(std::string_view candidate) {
  constexpr std::size_t longestWord = 100;
  const auto [shorter, longer] = std::minmax({written_.size(), candidate.size()});
  if (longer - shorter >= bestDistance_ || longer > longestWord) return;
  const std::size_t distance = typingDistance(written_, candidate);
  if (distance >= bestDistance_) return;
  best_ = candidate;
  bestDistance_ = distance;
}

}  // namespace cem
