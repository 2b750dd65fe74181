#pragma once

// The limits of a program's memory, which are the same whichever engine runs it.

#include <algorithm>
#include <cstdint>

namespace cem {

/// With 16-bit pointers the heap and the stack share what the data leaves, and grow towards each other.
constexpr bool isSmallMemory(std::uint64_t pointerSize) { return pointerSize <= sizeof(std::uint16_t); }

/// The stack of a memory that is not small.
constexpr std::uint64_t largeStackSize = std::uint64_t{32} << 20;

/// What a program that has used up the heap of a small memory still has for its calls.
constexpr std::uint64_t stackReserve = 2048;

/// How far the heap of a small memory may grow.
constexpr std::uint64_t heapLimitBelow(std::uint64_t stackPointer) {
  return stackPointer - std::min(stackPointer, stackReserve);
}

}  // namespace cem
