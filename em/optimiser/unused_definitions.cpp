// Drops the internal procedures and data that no external name leads to. Each line belongs to one symbol,
// and the symbols that it mentions are needed if that one is. Declarations are then written anew, before
// each name's first use.

#include "em/optimiser/unused_definitions.h"
#include "em/messages/property.h"

namespace cem::em::optimiser {
namespace {

template <class Visitor>
void forEachSymbolIn(const Module& module, const Line& line, Visitor visit) {
  const Operand only = line.operand();
  for (const Operand& operand :
       line.kind == OperandKind::List ? module.arguments(line) : std::span(&only, 1)) {
    if (operand.isSymbol()) visit(operand.index);
  }
}

/// By line, the symbol without which it is not needed, or noSymbol.
std::vector<SymbolId> ownersOfLines(const Module& module) {
  std::vector<SymbolId> owners;
  std::vector<SymbolId> procedures{noSymbol};
  SymbolId data = noSymbol;
  for (const Line& line : module.lines) {
    if (line.opcode == Opcode::Pro) procedures.push_back(module.arguments(line)[0].index);
    if (line.isDataLabel()) data = line.index;
    SymbolId owner = procedures.back();
    if (line.isDataLabel() || isStorage(line.opcode) || module.isMessage(line, Message::PackedData)) {
      owner = data;
    } else if (const auto property = mes::read<mes::Property>(module, line)) {
      owner = property->symbol;
    } else if (module.isMessage(line, Message::DebugType) || module.isMessage(line, Message::UsesFloats)) {
      owner = noSymbol;
    }
    owners.push_back(owner);
    if (line.opcode == Opcode::End) procedures.pop_back();
  }
  return owners;
}

std::vector<bool> findNeededSymbols(const Module& module, const std::vector<Linkage>& linkages,
                                    const std::vector<SymbolId>& owners) {
  std::vector<std::vector<SymbolId>> mentions(module.symbolCount());
  std::vector<SymbolId> pending;
  SymbolId procedure = noSymbol;
  for (std::size_t index = 0; index < owners.size(); ++index) {
    const Line& line = module.lines[index];
    if (isDeclaration(line.opcode)) continue;
    std::vector<SymbolId>& list = owners[index] == noSymbol ? pending : mentions[owners[index]];
    forEachSymbolIn(module, line, [&](SymbolId symbol) { list.push_back(symbol); });
    if (line.opcode == Opcode::Pro) procedure = owners[index];
    if (!isStorage(line.opcode)) continue;
    for (const Operand& value : module.arguments(line)) {
      if (value.kind == OperandKind::Label) list.push_back(procedure);
    }
  }

  // EM from elsewhere may reach data from the label of its neighbour.
  const bool keepsAllData = modelDescriptionOf(module).empty();
  for (SymbolId symbol = 0; symbol < linkages.size(); ++symbol) {
    const Linkage& linkage = linkages[symbol];
    const bool isRoot = linkage.isExternal || linkage.isUsed || linkage.constructorPriority ||
                        linkage.destructorPriority || (keepsAllData && !module.symbol(symbol).isProcedure);
    if (linkage.isDefined && isRoot) pending.push_back(symbol);
  }

  std::vector<bool> isNeeded(module.symbolCount());
  while (!pending.empty()) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (isNeeded[symbol]) continue;
    isNeeded[symbol] = true;
    pending.insert(pending.end(), mentions[symbol].begin(), mentions[symbol].end());
  }
  return isNeeded;
}

Line declarationOf(Module& module, SymbolId symbol, bool isExternal) {
  const Opcode ofProcedure = isExternal ? Opcode::Exp : Opcode::Inp;
  const Opcode ofData = isExternal ? Opcode::Exa : Opcode::Ina;
  return module.pseudo(module.symbol(symbol).isProcedure ? ofProcedure : ofData, {module.operandOf(symbol)});
}

}  // namespace

void removeUnusedDefinitions(Module& module, const std::vector<Linkage>& linkages) {
  const std::vector<SymbolId> owners = ownersOfLines(module);
  const std::vector<bool> isNeeded = findNeededSymbols(module, linkages, owners);
  std::vector<bool> isDeclared(module.symbolCount());
  std::vector<Line> lines;
  // Lines that no declaration may part: a procedure, or a data label with its values.
  std::vector<Line> group;
  int nesting = 0;
  for (std::size_t index = 0; index < owners.size(); ++index) {
    const Line line = module.lines[index];
    if (isDeclaration(line.opcode) || (owners[index] != noSymbol && !isNeeded[owners[index]])) continue;
    if (nesting == 0 && (line.opcode == Opcode::Pro || line.isDataLabel() || group.empty() ||
                         group.back().opcode == Opcode::End || group.front().opcode == Opcode::Mes)) {
      lines.insert(lines.end(), group.begin(), group.end());
      group.clear();
    }
    if (line.opcode == Opcode::Pro) ++nesting;
    if (line.opcode == Opcode::End) --nesting;
    std::vector<SymbolId> fresh;
    forEachSymbolIn(module, line, [&](SymbolId symbol) {
      const bool needsDeclaration = !module.symbol(symbol).name.empty() || linkages[symbol].isDeclared;
      if (!isDeclared[symbol] && needsDeclaration) fresh.push_back(symbol);
      isDeclared[symbol] = true;
    });
    for (const SymbolId symbol : fresh)
      lines.push_back(declarationOf(module, symbol, linkages[symbol].isExternal));
    group.push_back(line);
  }
  lines.insert(lines.end(), group.begin(), group.end());
  module.lines = std::move(lines);
}

}  // namespace cem::em::optimiser
