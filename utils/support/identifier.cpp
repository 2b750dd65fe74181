// Each spelling has one record, so the rest of the compiler compares names by address. The table is open
// addressed and kept sparse. Names are hashed a vector at a time, which the padding after a source allows.

#include "utils/support/identifier.h"

#include <algorithm>
#include <limits>

#include "utils/support/identifier_lookup.h"

namespace cem {
namespace {

constexpr std::size_t firstSlotCount = 2048;
/// At least this many slots for each identifier keep nearly all of them in their home slots.
constexpr std::size_t slotsPerIdentifier = 2;
constexpr std::size_t slotGrowth = 4;

std::uint64_t hashPaddedName(std::string_view name) {
  std::uint64_t hash = 0;
  for (; name.size() > vectorWidth; name.remove_prefix(vectorWidth))
    hash = hashVector(loadVector(name.data()), hash);
  return hashVector(loadPrefix(name.data(), name.size()), hash);
}

std::uint64_t hashName(std::string_view name) {
  std::uint64_t hash = 0;
  for (std::size_t at = 0; at < name.size(); at += vectorWidth) {
    std::array<char, vectorWidth> block{};
    name.copy(block.data(), block.size(), at);
    hash = hashVector(loadVector(block.data()), hash);
  }
  return hash;
}

}  // namespace

IdentifierTable::IdentifierTable() { resize(firstSlotCount); }

std::size_t IdentifierTable::slotOf(std::string_view name, std::uint64_t hash) const {
  std::size_t slot = homeSlot(hash);
  while (slots_[slot] != nullptr && slots_[slot]->name() != name) slot = slotAfter(slot);
  return slot;
}

Identifier* IdentifierTable::find(std::string_view name) const {
  return slots_[slotOf(name, hashName(name))];
}

Identifier* IdentifierTable::intern(std::string_view name) {
  const std::size_t slot = slotOf(name, hashName(name));
  return slots_[slot] != nullptr ? slots_[slot] : insert(slot, name);
}

Identifier* IdentifierTable::internPadded(std::string_view name) {
  const std::size_t slot = slotOf(name, hashPaddedName(name));
  return slots_[slot] != nullptr ? slots_[slot] : insert(slot, name);
}

Identifier* IdentifierTable::insert(std::size_t slot, std::string_view name) {
  const std::size_t paddedSize = (name.size() + vectorWidth) & ~std::size_t{vectorWidth - 1};
  void* memory = arena_.allocate(sizeof(Identifier) + paddedSize);
  auto* identifier = new (memory) Identifier{.length = static_cast<std::uint32_t>(name.size())};
  auto* spelling = reinterpret_cast<char*>(identifier + 1);
  std::memset(spelling + paddedSize - vectorWidth, 0, vectorWidth);
  name.copy(spelling, name.size());
  slots_[slot] = identifier;
  if (++count_ * slotsPerIdentifier > slots_.size()) resize(slotGrowth * slots_.size());
  return identifier;
}

void IdentifierTable::resize(std::size_t slotCount) {
  const std::vector<Identifier*> old = std::exchange(slots_, std::vector<Identifier*>(slotCount));
  hashShift_ =
      static_cast<unsigned>(std::numeric_limits<std::uint64_t>::digits - std::countr_zero(slotCount));
  for (Identifier* identifier : old) {
    if (identifier == nullptr) continue;
    std::size_t slot = homeSlot(hashPaddedName(identifier->name()));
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
