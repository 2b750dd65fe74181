#include "targets/interpreter/tracking/shadow_memory.h"

#include <algorithm>
#include <climits>

namespace cem::interpreter {

Doubt DoubtMap::at(std::uint64_t address, unsigned size) const {
  Doubt doubt;
  for (unsigned byte = size; byte-- > 0;) {
    doubt.bits = doubt.bits << CHAR_BIT | masks[address + byte];
    if (masks[address + byte] != 0) doubt.origin = origins[address + byte];
  }
  return doubt;
}

void DoubtMap::set(std::uint64_t address, unsigned size, Doubt doubt) const {
  for (unsigned byte = 0; byte < size; ++byte, doubt.bits >>= CHAR_BIT) {
    masks[address + byte] = static_cast<std::uint8_t>(doubt.bits);
    if (doubt.bits != 0) origins[address + byte] = doubt.origin;
  }
}

std::uint8_t ShadowMemory::statesIn(std::uint64_t address, std::uint64_t size) const {
  std::uint64_t all = 0;
  const std::uint8_t* next = states + address;
  for (; size >= sizeof all; size -= sizeof all, next += sizeof all) {
    std::uint64_t several = 0;
    std::memcpy(&several, next, sizeof several);
    all |= several;
  }
  while (size-- > 0) all |= *next++;
  for (unsigned half = sizeof all * CHAR_BIT / 2; half >= CHAR_BIT; half /= 2) all |= all >> half;
  return static_cast<std::uint8_t>(all);
}

Doubt ShadowMemory::doubtInMemory(std::uint64_t address, unsigned size, ObjectKey owner) const {
  Doubt doubt;
  for (std::uint64_t at = address + size; at-- > address;) {
    doubt.bits <<= CHAR_BIT;
    if ((states[at] & UnsetBit) == 0) continue;
    const bool isCopied = (states[at] & CopiedBit) != 0;
    doubt.bits |= isCopied ? storedDoubts.masks[at] : UCHAR_MAX;
    doubt.origin = isCopied ? storedDoubts.origins[at] : owner;
  }
  return doubt;
}

void ShadowMemory::copy(std::uint64_t to, std::uint64_t from, std::uint64_t size, ObjectKey owner) const {
  const std::uint8_t carried = statesIn(from, size);
  if ((carried & PointerBit) != 0) std::memmove(&tagAt(to), &tagAt(from), size * tagBytesPerByte);
  if (((carried & (UnsetBit | ShadowBits)) | (statesIn(to, size) & ShadowBits)) == 0) {
    std::memmove(states + to, states + from, size);
    return;
  }
  for (std::uint64_t done = 0; done < size; ++done) {
    const std::uint64_t byte = to < from ? done : size - 1 - done;
    if ((states[to + byte] & ShadowBits) != 0) continue;
    const Doubt doubt = doubtInMemory(from + byte, 1, owner);
    states[to + byte] = states[from + byte] & PointerBit;
    if (doubt.bits != 0) storeDoubt(to + byte, 1, doubt);
  }
}

void ShadowMemory::markWritten(std::uint64_t address, std::uint64_t size) const {
  const std::uint8_t present = statesIn(address, size);
  if (present == 0) return;
  if ((present & ShadowBits) == 0) {
    std::memset(states + address, 0, size);
  } else {
    for (std::uint64_t at = address; at < address + size; ++at) states[at] &= ShadowBits;
  }
}

void ShadowMemory::storeDoubt(std::uint64_t address, unsigned size, Doubt doubt) const {
  storedDoubts.set(address, size, doubt);
  for (std::uint64_t at = address; at < address + size; ++at) {
    if (storedDoubts.masks[at] != 0 && (states[at] & ShadowBits) == 0) states[at] = UnsetBit | CopiedBit;
  }
}

void ShadowMemory::setValueDoubt(std::uint64_t address, unsigned size, Doubt doubt) {
  valueDoubts.set(address, size, doubt);
  if (doubt.bits != 0) lowestValueDoubt = std::min(lowestValueDoubt, address);
}

void ShadowMemory::moveValueDoubts(std::uint64_t to, std::uint64_t from, std::uint64_t size) {
  if (std::max(to, from) + size <= lowestValueDoubt) return;
  std::memmove(valueDoubts.masks + to, valueDoubts.masks + from, size);
  std::memmove(valueDoubts.origins + to, valueDoubts.origins + from, size * sizeof(ObjectKey));
  lowestValueDoubt = std::min(lowestValueDoubt, to);
}

void ShadowMemory::clearValueDoubtsBelow(std::uint64_t address) {
  if (address <= lowestValueDoubt) return;
  std::memset(valueDoubts.masks + lowestValueDoubt, 0, address - lowestValueDoubt);
  lowestValueDoubt = address;
}

}  // namespace cem::interpreter
