// Hashes and compares a name as one block of bytes, without the loop whose end a processor would mispredict.
#pragma once

#include <algorithm>
#include <array>

#include "utils/support/byte_scan.h"
#include "utils/support/identifier.h"

namespace cem {

/// Hashes the first `length` of the `maskWidth` bytes at `name`. The high bits are the good ones.
inline std::uint64_t hashShortName(const char* name, std::size_t length) {
  using Word = std::uint64_t;
  static constexpr std::array<Word, maskWidth / sizeof(Word)> factors{0x9E3779B97F4A7C15, 0xD1B54A32D192ED03,
                                                                      0xA0761D6478BD642F, 0xE7037ED1A0B428DB};
  // A window onto this, `length` bytes before its middle, keeps the name and clears what follows.
  static constexpr auto onesThenZeros = [] {
    std::array<char, std::size_t{2} * maskWidth> bytes{};
    std::fill_n(bytes.begin(), maskWidth, '\xFF');
    return bytes;
  }();
  const char* window = &onesThenZeros[maskWidth - length];
  Word hash = 0;
#pragma GCC unroll 4
  for (std::size_t index = 0; index < factors.size(); ++index) {
    Word word = 0;
    Word mask = 0;
    std::memcpy(&word, name + (index * sizeof(Word)), sizeof(Word));
    std::memcpy(&mask, window + (index * sizeof(Word)), sizeof(Word));
    hash += (word & mask) * factors[index];
  }
  constexpr int halfWord = 32;
  return (hash ^ hash >> halfWord) * factors[0];
}

[[gnu::always_inline]] inline Identifier* IdentifierTable::internShort(const char* name, std::size_t length) {
  for (std::size_t slot = homeSlot(hashShortName(name, length));; slot = slotAfter(slot)) {
    Identifier* candidate = slots_[slot];
    if (candidate == nullptr) [[unlikely]]
      return insert(slot, {name, length});
    if (candidate->length == length && commonPrefix(candidate->name().data(), name) >= length) [[likely]]
      return candidate;
  }
}

}  // namespace cem
