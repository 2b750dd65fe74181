// A procedure's heading gives the size of its frame, which is known only once the body is lowered. So the
// code is gathered apart, and joins the module after the heading. Data that the body needs comes before
// both.

#include "em/lower/procedure_lowering.h"

#include <algorithm>

#include "em/messages/coverage.h"
#include "em/messages/processor.h"
#include "utils/support/source_manager.h"

namespace cem::lower {

void ProcedureLowering::lower(const Function& function, SymbolId name) {
  function_ = &function;
  wrapsSigned_ = unit_.options.wrapping || function.symbol->flags.has(Flag::Wrapping);
  code_.start(function.labelCount);
  frame_.start();
  dispatch_.reset();
  if (marks() != nullptr) marks()->start(function);
  positionFile_ = {};
  positionLine_ = 0;
  if (unit_.options.debugInformation) code_.add(debug_.procedure(function));
  atStatement(function.location);
  if (unit_.options.lineInstructions) markLine(function.location);
  receiveParameters();
  statement(*function.body);
  atStatement(function.end);
  returnValue(nullptr, nullptr);
  addHandlers();
  addProcedure(name);
}

void ProcedureLowering::receiveParameters() {
  const Type* result = function_->type->base;
  if (!result->isSimple() && !result->isVoid()) {
    resultPointer_ = frame_.addParameter(nullptr, unit_.sema.types.voidPointer(), false);
  }
  // Old code finds its arguments by walking on from the address of one.
  exposesParameters_ = !unit_.backEnd().placesParameters &&
                       std::ranges::any_of(function_->parameters, [](const Parameter& parameter) {
                         return parameter.symbol->isAddressTaken;
                       });
  for (const Parameter& parameter : function_->parameters)
    receiveParameter(parameter, exposesParameters_ || parameter.symbol->isAddressTaken);
}

/// An argument arrives in its promoted type, as a whole word, and aligned only to a word. Where the parameter
/// needs another form, it is converted in place, or into a local.
void ProcedureLowering::receiveParameter(const Parameter& parameter, bool staysInMemory) {
  const Symbol& symbol = *parameter.symbol;
  const Type* passed = parameter.passedAs;
  const Type* type = symbol.type;

  const bool changesType = type->isSimple() && passed->kind != type->kind;
  const bool needsLocal = type->size == 0 || (changesType && type->isFloating());
  const SlotId slot =
      frame_.addParameter(needsLocal ? nullptr : &symbol, needsLocal ? passed : type, staysInMemory);
  const bool isNarrowInMemory =
      type->isSimple() && !type->isFloating() && type->size < wordSize_ && !frame_[slot].isRegister;
  if (changesType || isNarrowInMemory) {
    memory_.loadBytes(Place::inSlot(slot), memory_.stackSize(passed));
    convert(passed, type);
    memory_.store(placeOfSymbol(symbol), type);
  }
  if (unit_.options.debugInformation && symbol.name != nullptr)
    code_.add(debug_.variable(symbol, Operand::integer(frame_[frame_.slotOf(symbol)].offset)));
}

void ProcedureLowering::addProcedure(SymbolId name) {
  const std::uint64_t limit = unit_.model.greatestObjectSize() / 2;
  if (const std::uint64_t bytes = std::max(frame_.localBytes(), frame_.parameterBytes()); bytes > limit) {
    unit_.sema.diagnostics.error(
        function_->location, "'{}' needs {} bytes for its variables, but a frame can have {} on this model",
        function_->symbol->text(), bytes, limit);
  }
  em::Module& module = unit_.module;
  const Operand localBytes = unit_.asOperand(frame_.localBytes());
  unit_.add(module.pseudo(Opcode::Pro, {Operand::procedure(name), localBytes}));
  unit_.add(unit_.message(mes::Signature{signatures_.ofDefinition(*function_)}));
  if (const AttributeValues* values = function_->symbol->values;
      values != nullptr && !values->features.empty())
    unit_.add(unit_.message(mes::Features{values->features}));
  frame_.describe(unit_.options.registerMessages && !function_->callsSetjmp);
  if (!function_->type->isVariadic && !exposesParameters_)
    unit_.add(unit_.message(mes::ParameterBytes{static_cast<std::int64_t>(frame_.parameterBytes())}));
  if (function_->callsSetjmp) unit_.add(unit_.message(mes::NonLocalGotoTarget{}));
  code_.addAnyway(module.pseudo(Opcode::End, {localBytes}));
  module.lines.insert(module.lines.end(), code_.lines().begin(), code_.lines().end());
}

void ProcedureLowering::markStatement(SourceLoc location) {
  statementLine_ = 0;
  markPosition(location);
  statementLine_ = positionLine_;
}

void ProcedureLowering::markPosition(SourceLoc location) {
  if (!location.isValid() || !code_.isReachable()) return;
  const Position position = unit_.sema.diagnostics.sources().position(location);
  if (position.file != positionFile_) {
    code_.add(unit_.message(mes::Position{position.line, position.column, position.file}));
  } else if (position.line != positionLine_ || (unit_.options.checks && position.column != positionColumn_)) {
    code_.add(unit_.message(mes::Position{position.line, position.column}));
  }
  // A statement that comes back to its first line has still run only once.
  if (unit_.options.coverage && position.line != statementLine_)
    code_.add(unit_.message(mes::CoveredLine{position.line, position.file}));
  positionFile_ = position.file;
  positionLine_ = position.line;
  positionColumn_ = position.column;
}

void ProcedureLowering::markLine(SourceLoc location) {
  if (!location.isValid() || !code_.isReachable()) return;
  const SourceManager& sources = unit_.sema.diagnostics.sources();
  const Position position = sources.position(location);
  // A return restores the caller's file, so `fil` is needed only on entry and for code from another file.
  if (location == function_->location || position.file != sources.position(function_->location).file) {
    code_.emitData(Opcode::Fil, data_.labelOfFileName(position.file));
  }
  if (position.line <= lowMask(unit_.sema.types.intType()->bits() - 1))
    code_.emit(Opcode::Lin, position.line);
}

}  // namespace cem::lower
