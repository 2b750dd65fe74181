// Expressions that store.

#include "em/lower/procedure_lowering.h"

namespace cem::lower {
namespace {

/// 1 or -1 if the update only adds that to a signed integer, and else 0.
int unitStep(const UpdateExpr& change) {
  const Expr& sum = *change.value;
  if (!sum.is(ExprKind::Arithmetic) || !sum.type->isInteger() || !sum.type->isSigned ||
      !sum.left()->is(ExprKind::Current))
    return 0;
  if (!sum.right()->isConstant() || sum.right()->integer() != 1) return 0;
  if (sum.op == BinaryOp::Add) return 1;
  return sum.op == BinaryOp::Subtract ? -1 : 0;
}

}  // namespace

/// Pushes a value of which only the bytes of its own type will be stored, so that it need not be extended.
void ProcedureLowering::narrowValue(const Expr& source) {
  const Type* type = source.type;
  if (type->size >= wordSize_ || !type->isInteger() || type->isBool() || findHoisted(source) != nullptr)
    return value(source);
  if (source.is(ExprKind::Load) && source.operand()->bitField() == nullptr) {
    const Place where = place(*source.operand());
    at(source.location);
    return memory_.loadBytes(where, memory_.isRegister(where) ? wordSize_ : type->size);
  }
  if (!source.is(ExprKind::Convert) || !source.operand()->type->isInteger()) return value(source);
  const Expr& wider = *source.operand();
  wider.type->size >= type->size ? narrowValue(wider) : value(wider);
  memory_.resize(memory_.stackSize(wider.type), wordSize_, false);
}

/// The place must be stable.
void ProcedureLowering::storeInto(const Place& where, const Member* bitField, const Expr& source) {
  memory_.isRegister(where) ? value(source) : narrowValue(source);
  if (bitField != nullptr) return memory_.storeBitField(where, *bitField);
  memory_.store(where, source.type);
}

/// Gives the place of a value that is not simple.
Place ProcedureLowering::assign(const Expr& assignment, Result result) {
  const Expr& target = *assignment.left();
  const Expr& source = *assignment.right();
  const Type* type = assignment.type;
  if (!type->isSimple()) {
    const Place from = memory_.stable(place(source));
    const Place to = memory_.stable(wholePlace(target));
    at(assignment.location);
    memory_.copy(from, to, type->size, type->alignment);
    return to.isVolatile ? from : to;
  }
  if (const Member* field = target.bitField()) {
    if (source.hasEffects()) evaluateAhead(source);
    const Place where = memory_.stable(place(target));
    storeInto(where, field, source);
    if (result == Result::Pushed) memory_.loadBitField(where, *field);
    return where;
  }
  hoist(target);
  const bool isWholeVariable =
      target.is(ExprKind::Variable) && target.symbol()->kind == SymbolKind::Automatic;
  result == Result::Pushed || isWholeVariable || target.is(ExprKind::CompoundLiteral) ? value(source)
                                                                                      : narrowValue(source);
  if (result == Result::Pushed) code_.emit(Opcode::Dup, memory_.stackSize(type));
  const Place where = place(target);
  if (!isWholeVariable) at(assignment.location);
  memory_.store(where, type);
  return where;
}

void ProcedureLowering::update(const UpdateExpr& change, Result result) {
  const Expr& target = *change.target;
  const Type* type = change.type;
  const bool isPlainVariable = target.is(ExprKind::Variable) && memory_.isRegister(place(target));
  // A call on the right may change the object, which must not be read before it (C17 6.5.16.2).
  if (change.rightOperand->needsEmptyStack() || (change.rightOperand->hasEffects() && !isPlainVariable))
    evaluateAhead(*change.rightOperand);
  const Place where = memory_.stable(place(target));

  if (const int step = unitStep(change);
      step != 0 && isPlainVariable && type->size == wordSize_ && !wrapsSigned_) {
    at(change.location);
    if (result == Result::Pushed && change.yieldsOldValue) memory_.load(where, type);
    memory_.step(where, step);
    if (result == Result::Pushed && !change.yieldsOldValue) memory_.load(where, type);
    return;
  }

  Place current = where;
  if (result == Result::Pushed && change.yieldsOldValue) {
    load(where, target);
    if (!isPlainVariable) {
      current = Place::inSlot(frame_.temporary(type));
      code_.emit(Opcode::Dup, memory_.stackSize(type));
      memory_.store(current, type);
    }
  }
  const UpdateExpr* outerUpdate = std::exchange(currentUpdate_, &change);
  const Place outerPlace = std::exchange(currentPlace_, current);
  const bool yieldsNewValue = result == Result::Pushed && !change.yieldsOldValue;
  if (yieldsNewValue && target.bitField() == nullptr) {
    value(*change.value);
    code_.emit(Opcode::Dup, memory_.stackSize(type));
    memory_.store(where, type);
  } else {
    storeInto(where, target.bitField(), *change.value);
    if (yieldsNewValue) load(where, target);
  }
  currentUpdate_ = outerUpdate;
  currentPlace_ = outerPlace;
}

}  // namespace cem::lower
