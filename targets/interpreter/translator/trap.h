#pragma once

#include <cstdint>

namespace cem::interpreter {

/// EM's own traps. The ignore mask has a bit for each below Stack. A program can raise any number up to 252.
enum class Trap : std::uint8_t {
  ArrayBound,
  RangeBound,
  SetBound,
  IntegerOverflow,
  RealOverflow,
  RealUnderflow,
  DivisionByZero,
  RealDivisionByZero,
  UndefinedInteger,
  UndefinedReal,
  Conversion,
  Stack = 16,
  Heap,
  IllegalInstruction,
  IllegalSize,
  Case,
  MemoryFault,
  BadPointer,
  BadProgramCounter,
  BadGlobalAddress,
  BadMonitorCall,
  BadLine,
  BadGoto,
};

}  // namespace cem::interpreter
