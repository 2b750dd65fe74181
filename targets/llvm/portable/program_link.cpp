#include "targets/llvm/portable/program_link.h"

#include <algorithm>

#include "targets/interpreter/runtime.h"

namespace cem::native {
namespace {

bool definesEntry(const em::Module& module) {
  return std::ranges::any_of(em::proceduresOf(module), [&](const em::Procedure& procedure) {
    return module.symbol(procedure.symbol).name == entryProcedure;
  });
}

/// A module that gives a word of data to a name.
em::Module standInFor(std::string_view name, std::uint32_t wordSize, std::uint32_t pointerSize) {
  using em::Operand;
  em::Module module;
  module.name = name;
  module.wordSize = wordSize;
  module.pointerSize = pointerSize;
  const em::SymbolId symbol = module.dataNamed(name);
  module.lines = {module.pseudo(em::Opcode::Exa, {Operand::data(symbol)}),
                  {em::Opcode::Label, em::OperandKind::Data, symbol},
                  module.pseudo(em::Opcode::Con, {Operand::integer(0)})};
  return module;
}

}  // namespace

em::Program linkPortable(em::LinkRequest request) {
  if (std::ranges::any_of(request.modules, definesEntry) ||
      std::ranges::any_of(request.archiveMembers, definesEntry)) {
    request.requiredProcedures = {std::string(entryProcedure)};
    request.isProvided = isProvidedProcedure;
  } else {
    request.isProvided = [](std::string_view /*name*/) { return true; };
    request.library = [word = request.modules.front().wordSize,
                       pointer = request.modules.front().pointerSize](std::string_view name) {
      return standInFor(name, word, pointer);
    };
  }
  em::Program program = em::link(std::move(request));
  fillStartupTables(program);
  return program;
}

}  // namespace cem::native
