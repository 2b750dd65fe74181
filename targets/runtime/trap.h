#pragma once

#include <csignal>
#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace cem {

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

/// Empty for a trap that the program has numbered itself.
constexpr std::string_view nameOfTrap(Trap trap) {
  switch (trap) {
    case Trap::ArrayBound: return "array index out of bounds";
    case Trap::RangeBound: return "value out of range";
    case Trap::SetBound: return "bit number outside the set";
    case Trap::IntegerOverflow: return "signed overflow";
    case Trap::RealOverflow: return "floating overflow";
    case Trap::RealUnderflow: return "floating underflow";
    case Trap::DivisionByZero: return "division by zero";
    case Trap::RealDivisionByZero: return "floating division by zero";
    case Trap::UndefinedInteger: return "undefined integer";
    case Trap::UndefinedReal: return "undefined floating-point number";
    case Trap::Conversion: return "conversion out of range";
    case Trap::Stack: return "stack overflow";
    case Trap::Heap: return "heap overflow";
    case Trap::IllegalInstruction: return "illegal instruction";
    case Trap::IllegalSize: return "illegal size of an operand";
    case Trap::Case: return "case jump without a target";
    case Trap::MemoryFault: return "access outside the program's memory";
    case Trap::BadPointer: return "bad pointer";
    case Trap::BadProgramCounter: return "control has left the program's code";
    case Trap::BadGlobalAddress: return "bad address of a global";
    case Trap::BadMonitorCall: return "bad monitor call";
    case Trap::BadLine: return "line number too high";
    case Trap::BadGoto: return "non-local goto to no active procedure";
  }
  return "";
}

/// The signal that a C program knows a trap by, or 0.
constexpr int signalFor(Trap trap) {
  if (trap == Trap::DivisionByZero) return SIGFPE;
  return trap == Trap::MemoryFault || trap == Trap::BadProgramCounter ? SIGSEGV : 0;
}

/// C's start-up leaves these to wrap or to give IEEE 754's results, in whatever EM it is linked with.
constexpr std::uint16_t trapsThatCIgnores = [] {
  std::uint16_t mask = 0;
  for (const Trap trap :
       {Trap::IntegerOverflow, Trap::RealOverflow, Trap::RealUnderflow, Trap::RealDivisionByZero,
        Trap::UndefinedInteger, Trap::UndefinedReal, Trap::Conversion}) {
    mask |= 1U << int(trap);
  }
  return mask;
}();

}  // namespace cem
