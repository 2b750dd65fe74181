// ACK's back end for the 8080 takes every case jump for one on a word. So one on two words becomes a chain of
// comparisons, which keeps the value on the stack until one of them fits.

#include <algorithm>

#include "em/instructions.h"
#include "targets/ack/ack_module.h"

namespace cem {
namespace {

std::vector<em::Operand> valuesOfTable(const em::Module& module, em::SymbolId table) {
  auto line = std::ranges::find_if(
      module.lines, [&](const em::Line& label) { return label.isDataLabel() && label.index == table; });
  std::vector<em::Operand> values;
  for (++line; line != module.lines.end() && em::isStorage(line->opcode); ++line)
    values.insert(values.end(), module.arguments(*line).begin(), module.arguments(*line).end());
  return values;
}

}  // namespace

void expandLongSwitches(em::Module& module) {
  using enum em::Opcode;
  const std::int64_t size = std::int64_t{2} * module.wordSize;
  std::int64_t lastLabel = 0;
  for (const em::Line& line : module.lines) {
    if (line.isInstructionLabel()) lastLabel = std::max(lastLabel, line.value);
  }
  std::vector<em::Line> lines;
  const auto add = [&](em::Opcode opcode, std::int64_t value) {
    const bool takesLabel = opcode == Label || opcode == Bra || opcode == Zne;
    lines.push_back({opcode, takesLabel ? em::OperandKind::Label : em::OperandKind::Integer, 0, value});
  };
  const auto addCase = [&](std::int64_t value, const em::Operand& target) {
    if (target.kind != em::OperandKind::Label) return;
    add(Dup, size);
    add(Ldc, static_cast<std::int32_t>(value));
    add(Cms, size);
    add(Zne, ++lastLabel);
    add(Asp, size);
    add(Bra, target.value);
    add(Label, lastLabel);
  };
  for (const em::Line& line : module.lines) {
    if ((line.opcode != Csa && line.opcode != Csb) || line.value != size) {
      lines.push_back(line);
      continue;
    }
    // After the default come the least value, the range and the labels; or the count, and values with labels.
    const std::vector<em::Operand> table = valuesOfTable(module, lines.back().index);
    lines.pop_back();
    for (std::size_t index = 3; index < table.size(); index += line.opcode == Csa ? 1 : 2)
      addCase(
          line.opcode == Csa ? table[1].value + static_cast<std::int64_t>(index - 3) : table[index - 1].value,
          table[index]);
    add(Asp, size);
    add(Bra, table[0].value);
  }
  module.lines = std::move(lines);
}

}  // namespace cem
