#pragma once

// The columns of the instruction table, by opcode.

#include <cstdint>
#include <optional>
#include <string_view>

#include "em/opcode.h"

namespace cem::em {

/// What an instruction takes as its operand.
enum class OperandClass : std::uint8_t {
  None,
  Word,          ///< A constant that fits a word, signed or unsigned.
  DoubleWord,    ///< The same for two words.
  Local,         ///< The offset of a local (negative) or of a parameter.
  Global,        ///< A data label with an offset, or an address in the current `hol` block.
  Offset,        ///< Any offset.
  Count,         ///< Not negative.
  Size,          ///< A positive multiple of the word size.
  SizeOrZero,    ///< A Size or zero.
  ObjectSize,    ///< A Size or a divisor of the word size.
  OptionalSize,  ///< A Size. Where it is left out, it is popped first, as a word.
  Procedure,
  Label,
  Register,  ///< A MachineRegister.
};

/// No size in a verified module is greater, so sums of sizes do not overflow.
constexpr std::int64_t greatestSize = std::int64_t{1} << 40;

/// The operand of `lor` and `str`.
enum class MachineRegister : std::uint8_t { LocalBase, StackPointer, HeapPointer };

/// Where control goes after an instruction.
enum class Flow : std::uint8_t {
  Next,
  Call,    ///< To the next line, after other code has run.
  Branch,  ///< To the label or to the next line.
  Jump,    ///< To the label.
  Case,    ///< To a label in the descriptor on top of the stack.
  Leave,   ///< Out of the procedure.
};

/// One row of the table. Labels and pseudo-instructions have no operand class and no effect.
struct OpcodeInfo {
  [[nodiscard]] bool fallsThrough() const { return flow <= Flow::Branch; }

  OperandClass operand = OperandClass::None;
  Flow flow = Flow::Next;
  std::string_view pops;
  std::string_view pushes;
  std::string_view arguments;  ///< Of a pseudo-instruction.
};

const OpcodeInfo& infoOf(Opcode opcode);

/// Three lower-case letters, for an instruction or a pseudo-instruction.
std::string_view mnemonicOf(Opcode opcode);
std::optional<Opcode> opcodeNamed(std::string_view mnemonic);

/// Whether the instruction is one of `cii`, `cif` and their kin, which pop two sizes.
bool isConversion(Opcode opcode);

}  // namespace cem::em
