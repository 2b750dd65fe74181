// What an instruction becomes under ACK's back ends for the 8086 and the 8080. Those fold a load into the
// instruction that uses it, so the load is charged here and the operation next to nothing.

#include "em/optimiser/size_estimate.h"

#include <algorithm>
#include <array>
#include <utility>

namespace cem::em::optimiser {
namespace {

/// In bytes, by the size of the operands: at most a word, two words, and more.
using Sizes = std::array<std::uint8_t, 3>;

struct SizeRow {
  Sizes on8086;
  Sizes on8080;
};

SizeRow sizesOf(Opcode opcode) {
  using enum Opcode;
  switch (opcode) {
      // clang-format off
    case Loc: case Ldc: case Lae: case Lpi: case Lal: case Zer: case Zrf:
                                                  return {{3, 5, 6},    {3, 7, 10}};
    case Lol: case Ldl: case Loe: case Lde:       return {{3, 6, 6},    {3, 8, 8}};
    case Stl: case Sdl: case Ste: case Sde:       return {{3, 6, 6},    {3, 8, 8}};
    case Loi:                                     return {{2, 5, 6},    {3, 10, 16}};
    case Sti:                                     return {{3, 6, 6},    {4, 9, 11}};
    case Adp:                                     return {{1, 1, 1},    {4, 4, 4}};
    case Dup: case Exg:                           return {{1, 3, 6},    {1, 2, 6}};
    case Lxl:                                     return {{1, 1, 1},    {1, 1, 1}};
    case Lfr:                                     return {{0, 0, 3},    {0, 14, 14}};
    case Adi: case Adu: case Ads: case Inc: case Dec:
                                                  return {{1, 2, 9},    {2, 4, 22}};
    case Sbi: case Sbu: case Sbs: case Ngi:       return {{1, 3, 9},    {6, 4, 22}};
    case And: case Ior: case Xor: case Com:       return {{1, 2, 9},    {6, 7, 22}};
    case Sli: case Slu: case Sri: case Sru:       return {{2, 8, 9},    {5, 6, 22}};
    case Mli: case Mlu:                           return {{4, 5, 9},    {5, 4, 22}};
    case Dvi: case Dvu: case Rmi: case Rmu:       return {{5, 6, 9},    {7, 6, 22}};
    case Cmi: case Cmu: case Cms: case Cmp:       return {{1, 4, 9},    {4, 7, 10}};
    case Adf: case Sbf: case Mlf: case Dvf:       return {{6, 6, 6},    {5, 5, 7}};
    case Cmf:                                     return {{6, 6, 6},    {7, 7, 8}};
    case Cii: case Cuu: case Ciu: case Cui:       return {{1, 1, 9},    {4, 3, 22}};
    case Cif: case Cuf: case Cff:                 return {{9, 9, 10},   {9, 9, 10}};
    case Cfi: case Cfu:                           return {{14, 14, 14}, {19, 19, 19}};
    case Teq: case Tne: case Tlt: case Tle: case Tgt: case Tge:
                                                  return {{6, 6, 6},    {9, 9, 9}};
    case Blm: case Csa: case Csb:                 return {{8, 8, 8},    {8, 8, 8}};
    case Cal: case Cai: case Ngf: case Ret:       return {{3, 3, 3},    {3, 3, 3}};
    default:                                      return {{2, 2, 2},    {5, 5, 5}};
      // clang-format on
  }
}

bool isAccess(const Instruction& instruction) {
  return instruction.opcode == Opcode::Loi || instruction.opcode == Opcode::Sti;
}

}  // namespace

std::int64_t estimateSize(const Instruction& instruction, const Target& target) {
  const bool is8080 = target.processor == Processor::I8080;
  const auto [popped, pushed] = instruction.effect;
  if (instruction.opcode == Opcode::Asp) {
    // An argument is also pushed, which on the 8086 is often the load itself.
    const std::int64_t words = popped / target.wordSize;
    return is8080 ? words + std::min<std::int64_t>(words, 4) : words / 2 + std::min<std::int64_t>(words, 2);
  }
  std::int64_t bytes = std::max(pushed, pushed == 0 ? popped : popped / 2);
  if (instruction.opcode == Opcode::Sti) bytes = instruction.value;
  const SizeRow row = sizesOf(instruction.opcode);
  return (is8080 ? row.on8080 : row.on8086)[std::clamp<std::int64_t>((bytes - 1) / target.wordSize, 0, 2)];
}

std::int64_t estimateSizeAt(const Code& code, std::size_t index, bool isInRegister, const Target& target) {
  const Instruction& instruction = code[index];
  const std::int64_t size = estimateSize(instruction, target);
  const bool is8080 = target.processor == Processor::I8080;
  const Instruction& next = code[std::min(index + 1, code.size() - 1)];
  if (isInRegister)
    return instruction.loadsVariable() && (isAccess(next) || next.opcode == Opcode::Adp) ? 0 : 2;
  switch (instruction.opcode) {
    case Opcode::Adp:
      if (is8080) return std::min(std::abs(instruction.value), size);
      return size + (std::in_range<std::int8_t>(instruction.value) ? 0 : 1) + (isAccess(next) ? 0 : 2);
    case Opcode::Ldl: return next.opcode == Opcode::Cii || next.opcode == Opcode::Asp ? size / 2 - 1 : size;
    case Opcode::Loi: return instruction.value == 1 && !is8080 ? size + 2 : size;
    case Opcode::Lal: return !is8080 && isAccess(next) && next.value == 1 ? 1 : size;
    case Opcode::Loe:
    case Opcode::Ste: return is8080 ? size : size + 1;
    default: return size;
  }
}

}  // namespace cem::em::optimiser
