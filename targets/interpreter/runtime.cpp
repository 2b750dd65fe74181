#include "targets/interpreter/runtime.h"

#include <fmt/core.h>

namespace cem {
namespace {

void fillTable(em::Program& program, std::string_view name, const std::vector<em::EntityId>& procedures) {
  const em::EntityId entity = program.findData(name);
  if (entity == em::noEntity || procedures.empty()) return;
  em::LinkedData& table = program.data[entity];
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

void fillStartupTables(em::Program& program) {
  fillTable(program, constructorTable, program.constructors);
  fillTable(program, destructorTable, program.destructors);
}

}  // namespace cem
