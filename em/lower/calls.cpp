// EM's calling convention, as docs/em-messages.md gives it.

#include <algorithm>
#include <ranges>

#include "em/lower/procedure_lowering.h"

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

Place ProcedureLowering::call(const CallExpr& expression, Result result) {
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
    } else {
      memory_.pushBlock(place(*argument), argument->type);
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
  code_.add(unit_.message(mes::Signature{signatures_.ofCall(expression)}));
  function != nullptr ? code_.emitProcedure(Opcode::Cal, names_.ofCallee(*function))
                      : code_.emit(Opcode::Cai);
  if (isAckSetjmp) code_.place(returnLabel);
  if (bytes != 0) code_.emit(Opcode::Asp, bytes);
  if (result == Result::Pushed && type->isSimple()) code_.emit(Opcode::Lfr, memory_.stackSize(type));
  usedFloats_ = usedFloats_ || type->isFloating();
  return resultPlace;
}

}  // namespace cem::lower
