#include "targets/interpreter/address_space.h"

#include <fmt/core.h>

#include <algorithm>

#include "utils/support/error.h"

namespace cem::interpreter {
namespace {

constexpr std::uint64_t smallSpace = std::uint64_t{1} << 16;
/// Short of 4 GiB, so that no address looks like -1.
constexpr std::uint64_t mediumSpace = (std::uint64_t{1} << 32) - smallSpace;
constexpr std::uint64_t largeHeap = std::uint64_t{1} << 36;
constexpr std::uint64_t largeStack = std::uint64_t{32} << 20;
constexpr std::uint64_t regionAlignment = 16;
/// What a program that has used up a shared heap still has for its calls.
constexpr std::uint64_t stackReserve = 2048;

std::uint64_t largestCapacity(const LoadedProgram& program, std::uint64_t stackTop) {
  if (program.pointerSize() == sizeof(std::uint64_t)) return stackTop + largeHeap;
  const std::uint64_t capacity = program.pointerSize() == sizeof(std::uint16_t) ? smallSpace : mediumSpace;
  if (stackTop > capacity) {
    throw Error(fmt::format("the program's {} bytes of data leave no room for a stack", program.image().end));
  }
  return capacity;
}

}  // namespace

AddressSpace::AddressSpace(const LoadedProgram& program)
    : sharesStack_(program.pointerSize() == sizeof(std::uint16_t)),
      stackLimit_((program.image().end + regionAlignment - 1) & -regionAlignment),
      stackTop_(sharesStack_ ? smallSpace : stackLimit_ + largeStack),
      mapping_(largestCapacity(program, stackTop_) + LoadedProgram::slotReach,
               stackTop_ + LoadedProgram::slotReach),
      capacity_(mapping_.size() - LoadedProgram::slotReach) {
  const std::uint64_t heap = sharesStack_ ? stackLimit_ : stackTop_;
  view_ = {mapping_.as<std::uint8_t>(), program.lowestAddress(), stackTop_, heap, heap, capacity_};
  const em::MemoryImage& image = program.image();
  image.bytes.copy(mapping_.as<char>() + image.start, image.bytes.size());
}

void AddressSpace::limitHeap(std::uint64_t stackPointer) {
  if (sharesStack_) view_.heapLimit = stackPointer - std::min(stackPointer, stackReserve);
}

}  // namespace cem::interpreter
