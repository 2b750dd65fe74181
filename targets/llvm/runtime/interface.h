#pragma once

// What translated programs of the portable models and their run-time library know of each other.
// Every value that passes between them is an integer of 64 bits, a double or a pointer of the host.

#include <algorithm>
#include <cstdint>

#include "targets/runtime/memory_limits.h"
#include "targets/runtime/monitor/recording/plan.h"
#include "targets/runtime/trap.h"

namespace cem::native {

constexpr std::uint64_t pageSize = 4096;

/// Addresses below this are null pointers. The memory is mapped so that one of the host's pages starts here.
constexpr std::uint64_t nullZone = 16;

/// The value of `cem_memory`, which a debugger must add to the program's pointers.
constexpr std::uint64_t memoryAddress = 0x70000000 - nullZone;

/// The size of the program's memory. As much again lies reserved behind it, so that any address plus any size
/// up to this one is either the program's own or a fault.
constexpr std::uint64_t memorySize(std::uint64_t pointerSize) {
  constexpr std::uint64_t byteBits = 8;
  constexpr std::uint64_t mostBits = 36;
  return std::uint64_t{1} << std::min(pointerSize * byteBits, mostBits);
}

constexpr std::uint64_t dataStart(std::uint64_t pointerSize) {
  return nullZone + (isSmallMemory(pointerSize) ? 0 : pageSize);
}

/// `cem_program`, which the translation defines.
struct ProgramDescription {
  std::uint64_t wordSize;
  std::uint64_t pointerSize;
  const char* data;  ///< The first `dataSize` bytes from `start` on. The rest, up to `dataEnd`, are zeros.
  std::uint64_t dataSize;
  std::uint64_t dataEnd;
  std::uint64_t entry;
  std::uint64_t ignoredTraps;  ///< The ignore mask at the start.
  /// Calls the procedure with that identifier, whose arguments lie at the stack pointer.
  std::int64_t (*invoke)(std::uint64_t procedure, std::uint64_t stackPointer);
  std::uint64_t isForDebugger;  ///< Not 0 if a trap should be a breakpoint first.
  RecordingPlan recording;
  /// The memory lies between these, clear of any devices.
  std::uint64_t start;
  std::uint64_t end;
  std::uint64_t lowestAddress;  ///< `start`, or 0 if the program has a use for what lies before its data.
};

/// The indices of `cem_registers`, which the library defines.
enum class Register : std::uint8_t {
  StackLimit,
  StackTop,
  LocalBase,  ///< Kept only in programs that walk from frame to frame.
  IgnoreMask,
  TrapProcedure,
  Line,
  File,
  SignalHasArrived,
  // Where a non-local jump goes on, and what `setjmp` is to return there.
  JumpLabel,
  JumpStackPointer,
  JumpResult,
  Count,
};

/// The room that a procedure gives `cem_enter_landing`. It starts with the host's `jmp_buf`.
constexpr std::uint64_t landingSize = 512;

}  // namespace cem::native
