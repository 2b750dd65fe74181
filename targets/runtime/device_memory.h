#pragma once

// Where a program's devices lie, and so where its own memory may.

#include <span>
#include <vector>

#include "em/link/linker.h"
#include "sema/model/devices.h"

namespace cem {

/// Those of the modules' machine and of their `mes 120`, in rising order and apart from each other.
std::vector<AddressRange> deviceRangesOf(std::span<const em::Module> modules);

/// The addresses from `start` up to `end`, in which no device lies.
struct ProgramRoom {
  std::uint64_t start = 0;
  std::uint64_t end = ~std::uint64_t{0};
};

/// The room for data, heap and stack: the first gap between devices that is ample, or else the largest.
/// Throws Error if there is hardly any.
ProgramRoom roomOf(const em::Program& program);

}  // namespace cem
