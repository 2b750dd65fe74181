#include "em/procedure.h"

#include <cassert>

namespace cem::em {
namespace {

void noteLabelsInData(Procedure& procedure, SymbolId dataLabel, std::span<const Operand> values) {
  for (const Operand& value : values) {
    if (value.kind != OperandKind::Label) continue;
    if (procedure.tables.empty() || procedure.tables.back().symbol != dataLabel) {
      procedure.tables.push_back({dataLabel, {}});
    }
    procedure.tables.back().labels.push_back(static_cast<LabelId>(value.value));
  }
}

}  // namespace

std::vector<LabelId> Procedure::caseTargets(std::size_t index) const {
  const bool followsAddress =
      index > 0 && code[index - 1].opcode == Opcode::Lae && code[index - 1].kind == OperandKind::Data;
  if (followsAddress) {
    for (const LabelTable& table : tables) {
      if (table.symbol == code[index - 1].index) return table.labels;
    }
  }
  std::vector<LabelId> targets;
  for (const LabelTable& table : tables)
    targets.insert(targets.end(), table.labels.begin(), table.labels.end());
  return targets;
}

std::vector<Procedure> proceduresOf(const Module& module) {
  std::vector<Procedure> procedures;
  std::vector<std::size_t> open;
  SymbolId dataLabel = noSymbol;
  for (std::size_t index = 0; index < module.lines.size(); ++index) {
    const Line& line = module.lines[index];
    if (line.opcode == Opcode::Pro) {
      open.push_back(procedures.size());
      const std::span<const Operand> arguments = module.arguments(line);
      Procedure& procedure = procedures.emplace_back();
      procedure.symbol = arguments[0].index;
      procedure.localBytes = arguments.size() > 1 ? arguments[1].value : 0;
      procedure.firstLine = index;
    }
    if (line.isDataLabel()) dataLabel = line.index;
    if (open.empty()) continue;

    Procedure& procedure = procedures[open.back()];
    if (line.isCode()) {
      procedure.code.push_back(line);
    } else if (isStorage(line.opcode)) {
      noteLabelsInData(procedure, dataLabel, module.arguments(line));
    } else if (line.opcode == Opcode::End) {
      if (!module.arguments(line).empty()) procedure.localBytes = module.arguments(line)[0].value;
      open.pop_back();
    }
  }
  assert(open.empty() && "each `pro` has its `end`");
  return procedures;
}

}  // namespace cem::em
