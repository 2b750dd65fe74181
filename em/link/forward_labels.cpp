#include "em/link/forward_labels.h"

#include <algorithm>
#include <vector>

namespace cem::em {

void declareForwardLabels(Module& module) {
  std::vector<bool> isSettled(module.symbolCount());
  std::vector<SymbolId> forward;
  for (const Line& line : module.lines) {
    const Operand only = line.operand();
    const bool settles = line.isDataLabel() || isDeclaration(line.opcode);
    for (const Operand& operand :
         line.kind == OperandKind::List ? module.arguments(line) : std::span(&only, 1)) {
      if (operand.kind != OperandKind::Data || isSettled[operand.index]) continue;
      isSettled[operand.index] = true;
      if (!settles && module.symbol(operand.index).name.empty()) forward.push_back(operand.index);
    }
  }

  std::vector<Line> declarations;
  declarations.reserve(forward.size());
  for (const SymbolId label : forward)
    declarations.push_back(module.pseudo(Opcode::Ina, {Operand::data(label)}));
  const auto afterHeading = std::ranges::find_if(module.lines, [&](const Line& line) {
    return !module.isMessage(line, Message::Sizes) && !module.isMessage(line, Message::Model);
  });
  module.lines.insert(afterHeading, declarations.begin(), declarations.end());
}

}  // namespace cem::em
