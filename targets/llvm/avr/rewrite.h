#pragma once

// LLVM's code generator for the AVR computes on pairs of registers, and splits them into bytes so late that
// nothing clears up afterwards. This library does, on its assembly. It also mends what that gets wrong.

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace cem::avr {

constexpr int argumentRegisters = 18;

enum class Goal : std::uint8_t {
  Unchanged,  ///< Only mend it.
  Speed,      ///< Make it shorter where that costs no time.
  Size,
  SharedSize,  ///< Also turn sequences that recur into subroutines.
};

/// What the assembly does not tell of a function, whether it is defined or only called.
struct FunctionFacts {
  int argumentBytes = 0;  ///< With each argument rounded up to a pair.
  int resultBytes = 0;
  Goal goal = Goal::Unchanged;
  bool mayBeReplaced = false;  ///< The linker may take another definition.
  bool keepsCalls = false;     ///< Its last call must not become a jump.
};

struct UnitFacts {
  std::map<std::string, FunctionFacts, std::less<>> functions;
  bool hasLongJumps = false;  ///< The chip has `jmp` and `call`.
  bool hasPairMoves = false;  ///< It has `movw`.
};

std::string rewrite(std::string_view assembly, const UnitFacts& facts);

}  // namespace cem::avr
