#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "em/link/linker.h"
#include "targets/llvm/annotations.h"

namespace cem::native {

/// What a program does anywhere that every procedure must allow for.
struct ProgramHabits {
  static ProgramHabits of(const em::Program& program);

  bool walksFrames = false;   ///< It follows links from one frame to another.
  bool jumpsOut = false;      ///< It uses `gto`.
  bool resumesTraps = false;  ///< It can ignore a trap, or return from one.
  bool catchesSignals = false;
  bool readsSourcePosition = false;
  std::uint16_t ignoredTraps = 0;  ///< At its start.
};

/// How much of one procedure's frame must really lie in the program's memory. The rest is left to LLVM, which
/// keeps it in registers.
struct FramePlan {
  static FramePlan of(const em::Program& program, const em::LinkedProcedure& procedure,
                      const ProgramHabits& habits);

  /// Its slots whose address the program never learns.
  std::vector<Slot> privateSlots;
  /// Given if the arguments come as those of a native function. Otherwise they lie at the stack pointer.
  std::optional<std::vector<Slot>> directParameters;
  std::uint64_t resultSize = 0;
  bool returnsFloat = false;
  /// The operand stack is written to memory wherever anything else could look at it.
  bool hasMemoryStack = false;
  /// `longjmp` or `gto` can return to it.
  bool isLanding = false;
  /// It calls nothing and keeps nothing in memory, so it takes no room on the stack.
  bool isFrameless = false;
  /// It is not from cem, so overflow is a trap, as EM says.
  bool checksArithmetic = false;
  std::uint64_t greatestDepth = 0;  ///< Of its operand stack, where that is static.
};

/// The name of the procedure that a `cal` calls, if the back end provides it. Otherwise it is empty.
std::string_view providedCallee(const em::Program& program, std::uint32_t module, const em::Line& line);

}  // namespace cem::native
