#include "targets/runtime/startup.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include "em/instructions.h"
#include "em/link/linkage.h"
#include "targets/runtime/trap.h"

namespace cem {
namespace {

void fillTable(em::Program& program, std::string_view name, const std::vector<em::EntityId>& procedures) {
  const em::EntityId entity = program.findData(name);
  if (entity == em::noEntity || procedures.empty()) return;
  em::LinkedData& table = program.data[entity];
  assert(table.size >= program.pointerSize && "a table is linked with room for its null pointer");
  std::vector<em::EntityId>& entities = program.entities[table.module];
  for (std::size_t index = 0; index < procedures.size(); ++index) {
    const em::SymbolId symbol =
        program.modules[table.module].procedureNamed(fmt::format("{}_{}", name, index));
    entities.resize(symbol + 1, em::noEntity);
    entities[symbol] = procedures[index];
    table.references.push_back({index * program.pointerSize, em::Operand::procedure(symbol)});
  }
  table.size *= procedures.size() + 1;
  table.bytes.resize(table.size);
}

}  // namespace

std::optional<Provided> providedNamed(std::string_view name) {
  if (name == "__monitor") return Provided::Monitor;
  if (name == "__monitor_real") return Provided::MonitorReal;
  if (name == "setjmp") return Provided::SetJump;
  if (name == "longjmp") return Provided::LongJump;
  return std::nullopt;
}

std::optional<Provided> stackSwitchOf(const em::Program& program, const em::LinkedProcedure& procedure) {
  if (procedure.name != "topsave" && procedure.name != "topload") return std::nullopt;
  if (procedure.isProvided || !em::modelDescriptionOf(program.modules[procedure.module]).empty())
    return std::nullopt;
  return procedure.name == "topsave" ? Provided::SaveStack : Provided::LoadStack;
}

bool readsSourcePosition(const em::Program& program) {
  const auto isAbsolute = [](const em::Line& line) {
    return line.kind == em::OperandKind::Integer &&
           em::infoOf(line.opcode).operand == em::OperandClass::Global;
  };
  return std::ranges::any_of(program.modules, [&](const em::Module& module) {
    return em::modelDescriptionOf(module).empty() && std::ranges::any_of(module.lines, isAbsolute);
  });
}

bool isForSeventhEdition(std::span<const em::Module> modules) {
  for (const em::Module& module : modules) {
    for (const em::Line& line : module.lines) {
      if (line.opcode != em::Opcode::Mes) break;
      if (module.isMessage(line, em::Message::SeventhEdition)) return true;
    }
  }
  return false;
}

em::Module moduleOfZeros(std::string_view name, std::uint32_t size, std::uint32_t wordSize,
                         std::uint32_t pointerSize) {
  using em::Operand;
  em::Module module;
  module.name = name;
  module.wordSize = wordSize;
  module.pointerSize = pointerSize;
  const em::SymbolId symbol = module.dataNamed(name);
  module.lines = {
      module.pseudo(em::Opcode::Exa, {Operand::data(symbol)}),
      {em::Opcode::Label, em::OperandKind::Data, symbol},
      module.pseudo(em::Opcode::Bss, {Operand::integer(size), Operand::integer(0), Operand::integer(1)})};
  return module;
}

bool definesProcedure(const em::Module& module, std::string_view name) {
  return std::ranges::any_of(em::proceduresOf(module), [&](const em::Procedure& procedure) {
    return module.symbol(procedure.symbol).name == name;
  });
}

std::uint16_t trapsIgnoredAtStart(const em::Program& program) {
  const em::EntityId entry = program.findProcedure(entryProcedure);
  if (entry == em::noEntity) return 0;
  const bool isFromCem = !em::modelDescriptionOf(program.modules[program.procedures[entry].module]).empty();
  return isFromCem ? trapsThatCIgnores : 0;
}

void fillStartupTables(em::Program& program) {
  fillTable(program, constructorTable, program.constructors);
  fillTable(program, destructorTable, program.destructors);
}

}  // namespace cem
