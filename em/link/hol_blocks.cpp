#include "em/link/hol_blocks.h"

#include <algorithm>

#include "em/instructions.h"

namespace cem::em {

void labelHolBlocks(Module& module) {
  if (std::ranges::none_of(module.lines, [](const Line& line) { return line.opcode == Opcode::Hol; })) return;
  std::vector<Line> lines;
  SymbolId block = noSymbol;
  for (Line line : module.lines) {
    if (line.opcode == Opcode::Hol) {
      if (lines.empty() || !lines.back().isDataLabel()) {
        lines.push_back({Opcode::Label, OperandKind::Data, module.newDataLabel(), 0});
      }
      block = lines.back().index;
      line.opcode = Opcode::Bss;
    } else if (block != noSymbol && infoOf(line.opcode).operand == OperandClass::Global &&
               line.kind == OperandKind::Integer) {
      line.kind = OperandKind::Data;
      line.index = block;
    }
    lines.push_back(line);
  }
  module.lines = std::move(lines);
}

}  // namespace cem::em
