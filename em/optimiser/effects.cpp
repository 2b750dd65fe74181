#include "em/optimiser/effects.h"

#include <algorithm>

namespace cem::em::optimiser {
namespace {

enum class Behaviour : std::uint8_t {
  Computes,
  ComputesOrTraps,  ///< Under `--check`.
  Reads,
  ReadsOrTraps,
  Acts,  ///< Also division, which traps in any case.
};

Behaviour behaviourOf(const Instruction& instruction) {
  using enum Opcode;
  if (instruction.notes != 0) return Behaviour::Acts;
  if (instruction.loadsVariable()) return Behaviour::Computes;
  switch (instruction.opcode) {
      // clang-format off
    case Loc: case Ldc: case Lae: case Lal: case Lpi: case Zer: case Zrf: case Dup: case Exg: case Asp:
    case Adu: case Sbu: case Mlu: case And: case Ior: case Xor: case Com: case Adp: case Ads: case Sbs:
    case Adf: case Sbf: case Mlf: case Ngf: case Cii: case Ciu: case Cui: case Cuu: case Cif: case Cuf: case Cff:
    case Cmi: case Cmu: case Cms: case Cmp: case Cmf: case Teq: case Tne: case Tlt: case Tle: case Tgt: case Tge:
      return Behaviour::Computes;
    case Adi: case Sbi: case Mli: case Ngi: case Inc: case Dec: case Sli: case Slu: case Sri: case Sru:
    case Cfi: case Cfu:
      return Behaviour::ComputesOrTraps;
    case Lol: case Ldl: case Loe: case Lde:
      return Behaviour::Reads;
    case Loi: case Lof: case Ldf: case Lil:
      return Behaviour::ReadsOrTraps;
    default:
      return Behaviour::Acts;
      // clang-format on
  }
}

}  // namespace

bool canTrap(const Instruction& instruction) {
  const Behaviour behaviour = behaviourOf(instruction);
  if (behaviour != Behaviour::Acts)
    return behaviour == Behaviour::ComputesOrTraps || behaviour == Behaviour::ReadsOrTraps;
  const OperandClass operand = infoOf(instruction.opcode).operand;
  return operand != OperandClass::Local && operand != OperandClass::Global && operand != OperandClass::Label;
}

bool isPure(const Instruction& instruction, const Target& target) {
  return behaviourOf(instruction) != Behaviour::Acts && !(target.keepsChecks && canTrap(instruction));
}

bool readsMemory(const Instruction& instruction) {
  const Behaviour behaviour = behaviourOf(instruction);
  return behaviour == Behaviour::Reads || behaviour == Behaviour::ReadsOrTraps ||
         instruction.opcode == Opcode::Loi;
}

Footprint::Footprint(std::span<const Instruction> code, const Target& target) {
  for (const Instruction& instruction : code) {
    if (instruction.variable() != 0) {
      used_.push_back(instruction.variable());
      if (instruction.storesVariable()) written_.push_back(instruction.variable());
      continue;
    }
    changesMemory_ |= !isPure(instruction, target);
    usesMemory_ |= changesMemory_ || behaviourOf(instruction) >= Behaviour::Reads;
  }
}

bool Footprint::disturbs(const Footprint& other) const {
  return (changesMemory_ && other.usesMemory_) ||
         std::ranges::find_first_of(written_, other.used_) != written_.end();
}

}  // namespace cem::em::optimiser
