#include "utils/support/arena.h"

#include <algorithm>

namespace cem {

void Arena::startBlock(std::size_t leastSize) {
  constexpr std::size_t usualSize = std::size_t{60} * 1024;
  const std::size_t index = top_.blocksInUse;
  if (index == blocks_.size() || blocks_[index].size < leastSize) {
    const std::size_t size = std::max(leastSize, usualSize);
    blocks_.push_back({std::make_unique_for_overwrite<char[]>(size), size});
    std::swap(blocks_[index], blocks_.back());
  }
  const Block& block = blocks_[index];
  top_ = {index + 1, block.bytes.get(), block.bytes.get() + block.size};
}

std::size_t Arena::bytesReserved() const {
  std::size_t total = 0;
  for (const Block& block : blocks_) total += block.size;
  return total;
}

}  // namespace cem
