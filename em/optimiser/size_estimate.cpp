#include "em/optimiser/size_estimate.h"

#include <algorithm>

namespace cem::em::optimiser {

std::int64_t estimateSize(const Instruction& instruction, const Target& target) {
  constexpr std::int64_t registerOperation = 2;
  constexpr std::int64_t withAddress = 3;
  constexpr std::int64_t helperCall = 6;
  constexpr std::int64_t loopOrConversion = 10;

  using enum Opcode;
  const auto [popped, pushed] = instruction.effect;
  const bool isWide =
      std::max(pushed, instruction.opcode == Sti ? instruction.value : popped / 2) > target.wordSize;
  switch (instruction.opcode) {
      // clang-format off
    case Lfr: case Dup: case Adp:
      return pushed > 2 * target.wordSize ? helperCall : 1;
    case Asp: case Cii: case Cuu:
      return registerOperation;
    case Cal: case Cai: case Lae: case Lpi: case Loe: case Ste: case Stl:
      return withAddress;
    case Sde: case Sdl: case Cmf: case Dvi: case Dvu: case Rmi: case Rmu:
    case Teq: case Tne: case Tlt: case Tle: case Tgt: case Tge:
      return helperCall;
    case Cif: case Cuf: case Cfi: case Cfu: case Cff: case Blm:
      return loopOrConversion;
    case Sli: case Slu: case Sri: case Sru:
      return isWide ? loopOrConversion : registerOperation;
    case Loi: case Sti:
      return isWide ? helperCall : withAddress;
    default:
      return isWide ? helperCall : registerOperation;
      // clang-format on
  }
}

}  // namespace cem::em::optimiser
