#include "targets/interpreter/address_space.h"

#include <fmt/core.h>

#include <cassert>

#include "targets/runtime/device_memory.h"
#include "targets/runtime/memory_limits.h"
#include "utils/support/error.h"

namespace cem::interpreter {
namespace {

constexpr std::uint64_t smallSpace = std::uint64_t{1} << 16;
/// Short of 4 GiB, so that no address looks like -1.
constexpr std::uint64_t mediumSpace = (std::uint64_t{1} << 32) - smallSpace;
constexpr std::uint64_t largeHeap = std::uint64_t{1} << 36;
constexpr std::uint64_t regionAlignment = 16;

std::uint64_t largestCapacity(const LoadedProgram& program, std::uint64_t stackTop) {
  std::uint64_t capacity = isSmallMemory(program.pointerSize()) ? smallSpace : mediumSpace;
  if (program.pointerSize() == sizeof(std::uint64_t)) capacity = stackTop + largeHeap;
  capacity = std::min(capacity, roomOf(program.program()).end);
  if (std::max(stackTop, program.image().end) > capacity) {
    throw Error(fmt::format("the program's {} bytes of data leave no room for a stack", program.image().end));
  }
  return capacity;
}

}  // namespace

AddressSpace::AddressSpace(const LoadedProgram& program)
    : sharesStack_(isSmallMemory(program.pointerSize())),
      stackLimit_((program.image().end + regionAlignment - 1) & -regionAlignment),
      stackTop_(sharesStack_ ? std::min(smallSpace, roomOf(program.program()).end)
                             : stackLimit_ + largeStackSize),
      mapping_(largestCapacity(program, stackTop_) + LoadedProgram::slotReach,
               stackTop_ + LoadedProgram::slotReach),
      capacity_(mapping_.size() - LoadedProgram::slotReach) {
  const std::uint64_t heap = sharesStack_ ? stackLimit_ : stackTop_;
  view_ = {mapping_.as<std::uint8_t>(), program.lowestAddress(), stackTop_, heap, heap, capacity_};
  const em::MemoryImage& image = program.image();
  assert(image.start + image.bytes.size() <= stackLimit_ && stackTop_ <= capacity_);
  image.bytes.copy(mapping_.as<char>() + image.start, image.bytes.size());
}

void AddressSpace::limitHeap(std::uint64_t stackPointer) {
  if (sharesStack_) view_.heapLimit = heapLimitBelow(stackPointer);
}

}  // namespace cem::interpreter
