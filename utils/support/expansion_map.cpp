#include "utils/support/expansion_map.h"

#include <algorithm>

namespace cem {

std::uint32_t ExpansionMap::addBody(std::string_view macro, SourceLoc start, std::uint32_t length) {
  // A least stretch bounds the number of expansions, and so keeps the map within 256 MiB.
  constexpr std::uint32_t leastStretch = 128;
  bodies_.push_back({macro, start, length, std::max(length + 1, leastStretch)});
  return static_cast<std::uint32_t>(bodies_.size() - 1);
}

ExpansionMap::Step ExpansionMap::explain(SourceLoc location) const {
  // Most questions are about the latest expansions, so the search widens backwards from the end.
  std::ptrdiff_t reach = 1;
  while (expansions_.end()[-reach].start > location.raw) reach = std::min(4 * reach, std::ssize(expansions_));
  const Expansion& expansion = std::ranges::upper_bound(expansions_.end() - reach, expansions_.end(),
                                                        location.raw, {}, &Expansion::start)[-1];
  const Body& body = bodies_[expansion.body];
  return {body.macro, body.start.advancedBy(std::min(location.raw - expansion.start, body.length)),
          expansion.use};
}

}  // namespace cem
