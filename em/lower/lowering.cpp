#include "em/lower/lowering.h"

#include "em/lower/procedure_lowering.h"
#include "em/messages/coverage.h"
#include "em/messages/processor.h"

namespace cem::em {

struct Lowering::Parts {
  Parts(Sema& sema, const LoweringOptions& options, Module& module)
      : unit{sema, sema.model, options, module} {}

  lower::Unit unit;
  lower::Names names{unit};
  lower::DataEmitter data{unit, names};
  lower::DebugInformation debug{unit};
  lower::ProcedureLowering procedures{unit, names, data, debug};
};

Lowering::Lowering(Sema& sema, const LoweringOptions& options, Module& module)
    : parts_(std::make_unique<Parts>(sema, options, module)) {
  lower::Unit& unit = parts_->unit;
  module.wordSize = sema.model.wordSize();
  module.pointerSize = sema.model.pointer.size;
  unit.add(unit.message(mes::Sizes{module.wordSize, module.pointerSize}));
  unit.add(unit.message(mes::Model{sema.model.describe()}));
  if (!options.sourceFolder.empty())
    unit.add(unit.message(mes::SourceFolder{options.sourceFolder, options.coverage}));
  for (const Request request : options.requests.made())
    unit.add(unit.message(mes::CodeRequest{request, options.requests[request]}));
  if (options.checks) unit.add(unit.message(mes::Checked{.hasLooseCalls = !sema.dialect.isoC}));
  if (options.wrapping) unit.add(unit.message(mes::Wrapping{}));
}

Lowering::~Lowering() = default;

void Lowering::lower(const TopLevel& checked) {
  lower::Unit& unit = parts_->unit;
  if (!checked.assembly.empty()) unit.add(unit.message(mes::Assembly{checked.assembly}));
  for (const Definition& definition : checked.definitions) {
    const cem::Symbol& symbol = *definition.symbol;
    const SymbolId name = parts_->names.ofDefinition(symbol);
    if (definition.function != nullptr) {
      parts_->procedures.lower(*definition.function, name);
    } else if (symbol.isAlias()) {
      parts_->names.ofEntity(*symbol.target);
    } else {
      parts_->data.define(name, symbol, definition.initializer);
      if (unit.options.debugInformation) unit.add(parts_->debug.variable(symbol, Operand::data(name)));
    }
  }
}

void Lowering::finish(const TopLevel& rest) {
  lower(rest);
  while (const auto waiting = parts_->names.nextInlineFunction())
    parts_->procedures.lower(*waiting->function, waiting->name);
  parts_->names.addProperties();
  parts_->debug.describeTypes();
  if (parts_->procedures.usedFloats()) parts_->unit.add(parts_->unit.message(mes::UsesFloats{}));
}

}  // namespace cem::em
