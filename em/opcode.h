#pragma once

#include <cstdint>

#include "em/instruction_table.h"

namespace cem::em {

/// The values are the codes of compact EM.
enum class Opcode : std::uint8_t {
  Label = 0,  ///< Defines the instruction label or the data label that is its operand.
#define CEM_ROW(name, ...) name,
  CEM_EM_INSTRUCTIONS(CEM_ROW)  //
  LastUnused = 149,
  CEM_EM_PSEUDOS(CEM_ROW)
#undef CEM_ROW
};

constexpr bool isInstruction(Opcode opcode) { return opcode >= Opcode::Aar && opcode <= Opcode::Zrl; }
constexpr bool isPseudo(Opcode opcode) { return opcode >= Opcode::Bss && opcode <= Opcode::Rom; }

/// Whether the pseudo-instruction makes a name external or internal.
constexpr bool isDeclaration(Opcode opcode) {
  return opcode == Opcode::Exa || opcode == Opcode::Exp || opcode == Opcode::Ina || opcode == Opcode::Inp;
}

/// Whether the pseudo-instruction allocates global data.
constexpr bool isStorage(Opcode opcode) {
  return opcode == Opcode::Con || opcode == Opcode::Rom || opcode == Opcode::Bss || opcode == Opcode::Hol;
}

}  // namespace cem::em
