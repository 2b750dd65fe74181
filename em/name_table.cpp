#include "em/name_table.h"

#include <algorithm>
#include <functional>

namespace cem::em {

NameTable::Entry NameTable::enter(std::string_view spelling, std::uint32_t numberIfNew, Arena& spellings) {
  if (2 * entries_.size() >= slots_.size()) grow();
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(spelling));
  std::size_t slot = wrapped(hash);
  for (; slots_[slot].ordinal != 0; slot = wrapped(slot + 1)) {
    const Entry& entry = entries_[slots_[slot].ordinal - 1];
    if (slots_[slot].hash == hash && entry.spelling == spelling) return entry;
  }
  entries_.push_back({spellings.copy(spelling), numberIfNew});
  slots_[slot] = {hash, static_cast<std::uint32_t>(entries_.size())};
  return entries_.back();
}

void NameTable::grow() {
  constexpr std::size_t leastSlotCount = 64;
  const std::size_t count = std::max(leastSlotCount, 2 * slots_.size());
  for (const Slot moved : std::exchange(slots_, std::vector<Slot>(count))) {
    if (moved.ordinal == 0) continue;
    std::size_t slot = wrapped(moved.hash);
    while (slots_[slot].ordinal != 0) slot = wrapped(slot + 1);
    slots_[slot] = moved;
  }
}

}  // namespace cem::em
