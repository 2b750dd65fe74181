#include "utils/support/identifier.h"

#include <limits>

#include "utils/support/identifier_lookup.h"

namespace cem {
namespace {

constexpr std::size_t firstSlotCount = 2048;
/// At least this many slots for each identifier keep nearly all of them in their home slots.
constexpr std::size_t slotsPerIdentifier = 2;

/// For a short name this equals hashShortName.
std::uint64_t hashName(std::string_view name) {
  constexpr std::uint64_t oddFactor = 0x100000001B3;
  std::uint64_t hash = 0;
  for (; !name.empty(); name.remove_prefix(std::min<std::size_t>(name.size(), maskWidth))) {
    std::array<char, maskWidth> block{};
    hash = (hash * oddFactor) + hashShortName(block.data(), name.copy(block.data(), block.size()));
  }
  return hash;
}

}  // namespace

IdentifierTable::IdentifierTable() { resize(firstSlotCount); }

std::size_t IdentifierTable::slotOf(std::string_view name) const {
  std::size_t slot = homeSlot(hashName(name));
  while (slots_[slot] != nullptr && slots_[slot]->name() != name) slot = slotAfter(slot);
  return slot;
}

Identifier* IdentifierTable::intern(std::string_view name) {
  const std::size_t slot = slotOf(name);
  return slots_[slot] != nullptr ? slots_[slot] : insert(slot, name);
}

Identifier* IdentifierTable::insert(std::size_t slot, std::string_view name) {
  // Lookups read a whole block from the start of a spelling, so that much must be there.
  void* memory = arena_.allocate(sizeof(Identifier) + name.size() + maskWidth);
  arena_.giveBack(maskWidth);
  auto* identifier = new (memory) Identifier{.length = static_cast<std::uint32_t>(name.size())};
  name.copy(reinterpret_cast<char*>(identifier + 1), name.size());
  slots_[slot] = identifier;
  if (++count_ * slotsPerIdentifier > slots_.size()) resize(2 * slots_.size());
  return identifier;
}

void IdentifierTable::resize(std::size_t slotCount) {
  const std::vector<Identifier*> old = std::exchange(slots_, std::vector<Identifier*>(slotCount));
  hashShift_ =
      static_cast<unsigned>(std::numeric_limits<std::uint64_t>::digits - std::countr_zero(slotCount));
  for (Identifier* identifier : old) {
    if (identifier == nullptr) continue;
    const std::string_view name = identifier->name();
    std::size_t slot =
        homeSlot(name.size() <= maskWidth ? hashShortName(name.data(), name.size()) : hashName(name));
    while (slots_[slot] != nullptr) slot = slotAfter(slot);
    slots_[slot] = identifier;
  }
}

std::vector<const Identifier*> IdentifierTable::all() const {
  std::vector<const Identifier*> identifiers(slots_.begin(), slots_.end());
  std::erase(identifiers, nullptr);
  std::ranges::sort(identifiers, {}, &Identifier::name);
  return identifiers;
}

IdentifierTable::Statistics IdentifierTable::statistics() const {
  Statistics result{.identifiers = count_,
                    .slots = slots_.size(),
                    .bytes = arena_.bytesReserved() + (slots_.size() * sizeof(void*))};
  for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
    if (slots_[slot] == nullptr) continue;
    const std::size_t probes = 1 + ((slot - homeSlot(hashName(slots_[slot]->name()))) & (slots_.size() - 1));
    result.totalProbes += probes;
    result.longestProbe = std::max(result.longestProbe, probes);
  }
  return result;
}

}  // namespace cem
