// Hashes and compares a name as one vector of bytes, without the loop whose end a processor would mispredict.
#pragma once

#include <array>

#include "utils/support/byte_scan.h"
#include "utils/support/identifier.h"

namespace cem {

/// Adds the next bytes of a name to its hash, whose high bits are the good ones.
[[gnu::always_inline]] inline std::uint64_t hashVector(ByteVector bytes, std::uint64_t hash = 0) {
  constexpr std::uint64_t oddFactor = 0x9E3779B97F4A7C15;
  constexpr int halfWord = 32;
  const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(bytes);
  return (std::rotl((hash + low) * oddFactor, halfWord) + high) * oddFactor;
}

[[gnu::always_inline]] inline Identifier* IdentifierTable::internShort(const char* name, std::size_t length) {
  const ByteVector wanted = loadPrefix(name, length);
  for (std::size_t slot = homeSlot(hashVector(wanted));; slot = slotAfter(slot)) {
    Identifier* candidate = slots_[slot];
    if (candidate == nullptr) [[unlikely]]
      return insert(slot, {name, length});
    // The zeros that follow both spellings stand in for a comparison of lengths.
    if (signMask(loadVector(candidate->name().data()) == wanted) == wholeVectorMask) [[likely]]
      return candidate;
  }
}

}  // namespace cem
