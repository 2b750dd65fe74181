#include "frontend/driver/ack_module.h"

#include <climits>
#include <utility>

namespace cem {
namespace {

using em::Line;
using em::Message;
using em::Opcode;
using em::Operand;
using em::OperandKind;

bool isOwnMessage(const em::Module& module, const Line& line) {
  return line.opcode == Opcode::Mes &&
         module.arguments(line)[0].value >= static_cast<std::int64_t>(Message::Model);
}

void appendProfilingCall(em::Module& module, std::string_view hook, em::SymbolId name,
                         std::vector<Line>& lines) {
  lines.push_back({Opcode::Lae, OperandKind::Data, name, 0});
  lines.push_back({Opcode::Cal, OperandKind::Procedure, module.procedureNamed(hook), 0});
  lines.push_back({Opcode::Asp, OperandKind::Integer, 0, module.pointerSize});
}

/// ACK's tools read no constant operand of more than 32 bits, so such a one is loaded from data.
void appendWideConstant(em::Module& module, std::int64_t value, std::vector<Line>& data,
                        std::vector<Line>& lines) {
  const em::SymbolId label = module.newDataLabel();
  data.push_back({Opcode::Label, OperandKind::Data, label, 0});
  data.push_back(module.pseudo(Opcode::Rom, {Operand{OperandKind::Signed, sizeof value, 0, value}}));
  lines.push_back({Opcode::Lde, OperandKind::Data, label, 0});
}

/// ACK's code generators run out of room on a long run of plain words, but not on words that have a type. The
/// 16-bit ones have no data of 8 bytes but floats; those that have infinities are little-endian.
Line withTypedWords(em::Module& module, const Line& line) {
  std::vector<Operand> values;
  const auto addWord = [&](std::int64_t word) {
    values.push_back({OperandKind::Signed, static_cast<std::uint8_t>(module.wordSize), 0, word});
  };
  for (const Operand& value : module.arguments(line)) {
    if (value.kind == OperandKind::Integer) {
      addWord(value.value);
    } else if (module.wordSize == sizeof(std::int16_t) && isNonFiniteDouble(value)) {
      for (std::size_t offset = 0; offset < value.size; offset += module.wordSize)
        addWord(static_cast<std::int16_t>(value.value >> offset * CHAR_BIT));
    } else {
      values.push_back(value);
    }
  }
  return module.pseudo(line.opcode, values);
}

}  // namespace

void dropPositionsAndSignatures(em::Module& module) {
  std::erase_if(module.lines, [&](const Line& line) {
    return module.isMessage(line, Message::Position) || module.isMessage(line, Message::Signature);
  });
}

void addProfilingCalls(em::Module& module) {
  std::vector<Line> lines;
  em::SymbolId name = em::noSymbol;
  bool awaitsEntry = false;
  for (const Line& line : module.lines) {
    if (line.opcode == Opcode::Pro) {
      name = module.newDataLabel();
      const Operand text = module.string(module.spelling(module.arguments(line)[0].index) + '\0');
      lines.push_back({Opcode::Label, OperandKind::Data, name, 0});
      lines.push_back(module.pseudo(Opcode::Rom, {text}));
      awaitsEntry = true;
    }
    if (line.opcode == Opcode::Ret) appendProfilingCall(module, "procexit", name, lines);
    lines.push_back(line);
    // The size of the parameters is the last line of a procedure's heading.
    if (module.isMessage(line, Message::ParameterBytes) && std::exchange(awaitsEntry, false)) {
      appendProfilingCall(module, "procentry", name, lines);
    }
  }
  module.lines = std::move(lines);
}

void adaptToAck(em::Module& module) {
  std::vector<Line> lines;
  std::vector<Line> constants;
  for (const Line& line : module.lines) {
    // A message before a volatile access keeps ACK's own patterns from it.
    if (isOwnMessage(module, line) && !module.isMessage(line, Message::Volatile)) continue;
    if (line.opcode == Opcode::Ldc && module.wordSize > 2) {
      appendWideConstant(module, line.value, constants, lines);
    } else if (line.opcode == Opcode::Con || line.opcode == Opcode::Rom) {
      lines.push_back(withTypedWords(module, line));
    } else {
      lines.push_back(line);
    }
  }
  lines.insert(lines.end(), constants.begin(), constants.end());
  module.lines = std::move(lines);
}

}  // namespace cem
