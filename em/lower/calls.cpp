// EM's calling convention, as docs/em-messages.md gives it.

#include <algorithm>
#include <ranges>

#include "em/lower/procedure_lowering.h"
#include "utils/support/source_manager.h"

namespace cem::lower {

/// ACK's `__setjmp` takes the address to return to as a hidden last argument.
LabelId ProcedureLowering::pushReturnAddress() {
  const LabelId label = code_.newLabel();
  const SymbolId holder = unit_.module.newDataLabel();
  code_.add(dataLabelLine(holder));
  code_.add(unit_.module.pseudo(Opcode::Rom, {code_.use(label)}));
  code_.emitData(Opcode::Lae, holder);
  code_.emit(Opcode::Loi, unit_.model.pointer.size);
  return label;
}

/// The result of an inner call has been copied once it is on the stack, so its slot is free for the next.
void ProcedureLowering::pushRecord(const Expr& argument) {
  const bool isFreshResult = argument.is(ExprKind::Call) && findHoisted(argument) == nullptr;
  const Place where = place(argument);
  const std::size_t temporaries = frame_.temporaryCount();
  memory_.pushBlock(where, argument.type);
  if (isFreshResult && code_.isReachable()) frame_.releaseTemporaries(temporaries - 1);
}

/// For the attributes `error` and `warning`. An optimiser may yet remove the call, and then has the last
/// word.
void ProcedureLowering::reportForbiddenCall(const Symbol& function, SourceLoc location) {
  Diagnostics& diagnostics = unit_.sema.diagnostics;
  const AttributeValues& values = *function.values;
  const bool isError = !values.callError.empty();
  const std::string text =
      fmt::format("call to '{}', which is declared with the attribute '{}': {}", function.text(),
                  isError ? "error" : "warning", isError ? values.callError : values.callWarning);
  if (!unit_.sema.options.awaitsOptimiser)
    return isError ? diagnostics.error(location, "{}", text)
                   : diagnostics.warning(Warning::AttributeWarning, location, "{}", text);
  const Severity severity =
      isError ? Severity::Error : diagnostics.settings().severityOf(Warning::AttributeWarning);
  if (severity == Severity::Ignored) return;
  const Position position = diagnostics.sources().position(location);
  const std::string report = fmt::format("{}:{}:{}: {}: {}", position.file, position.line, position.column,
                                         severity == Severity::Error ? "error" : "warning", text);
  code_.add(unit_.message(mes::ForbiddenCall{severity == Severity::Error, report}));
}

Place ProcedureLowering::call(const CallExpr& expression, Result result) {
  const Symbol* function = expression.function();
  const bool mayChange = function_->symbol->flags.has(Flag::InspectsArguments) ||
                         (function != nullptr && function->flags.has(Flag::InspectsArguments));
  const Expr* changed = mayChange ? copies_.replace(expression, *function_) : nullptr;
  if (changed == nullptr) return plainCall(expression, result);
  if (tailCall_ == &expression) tailCall_ = changed;
  if (changed->is(ExprKind::Call)) return plainCall(changed->as<CallExpr>(), result);
  if (result == Result::Pushed) value(*changed);
  return Place::onStack();
}

Place ProcedureLowering::plainCall(const CallExpr& expression, Result result) {
  const bool isTailCall = tailCall_ == &expression;
  if (isTailCall) tailCall_ = nullptr;
  const Symbol* function = expression.function();
  const Type* type = expression.type;
  const std::uint64_t pointerSize = memory_.stackSize(unit_.model.pointer.size);
  if (expression.needsEmptyStack()) {
    for (const Expr* argument : std::views::reverse(expression.arguments)) {
      if (argument->hasEffects()) evaluateAhead(*argument);
    }
    hoist(*expression.callee);
  }

  const bool isAckSetjmp = function != nullptr && function->flags.has(Flag::ReturnsTwice) &&
                           !unit_.model.machine().isNative() && function->linkName() == "__setjmp";
  const LabelId returnLabel = isAckSetjmp ? pushReturnAddress() : 0;
  std::uint64_t bytes = isAckSetjmp ? pointerSize : 0;
  for (const Expr* argument : std::views::reverse(expression.arguments)) {
    if (argument->type->isSimple()) {
      value(*argument);
      if (marks() != nullptr) marks()->afterArgument(expression, *argument);
    } else {
      pushRecord(*argument);
    }
    bytes += memory_.stackSize(argument->type);
  }
  Place resultPlace = Place::onStack();
  if (!type->isSimple() && !type->isVoid()) {
    resultPlace = Place::inSlot(frame_.temporary(type));
    memory_.pushAddress(resultPlace);
    bytes += pointerSize;
  }
  if (function == nullptr) value(*expression.callee);
  if (!code_.isReachable()) return resultPlace;

  at(expression.location);
  if (isTailCall) code_.add(unit_.message(mes::TailCall{}));
  if (unwindGuard_ != nullptr) nameHandler();
  if (function != nullptr && function->values != nullptr &&
      !(function->values->callError.empty() && function->values->callWarning.empty()))
    reportForbiddenCall(*function, expression.location);
  code_.add(unit_.message(mes::Signature{signatures_.ofCall(expression, unit_.model.machine())}));
  function != nullptr ? code_.emitProcedure(Opcode::Cal, names_.ofCallee(*function))
                      : code_.emit(Opcode::Cai);
  if (isAckSetjmp) code_.place(returnLabel);
  if (bytes != 0) code_.emit(Opcode::Asp, bytes);
  if (result == Result::Pushed && type->isSimple()) code_.emit(Opcode::Lfr, memory_.stackSize(type));
  usedFloats_ = usedFloats_ || type->isFloating();
  return resultPlace;
}

}  // namespace cem::lower
