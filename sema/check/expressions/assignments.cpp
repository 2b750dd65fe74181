// The operators that store: `=`, compound assignment, `++` and `--`.

#include "sema/builtins/atomics.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/operators.h"

namespace cem {
namespace {

void reportConstTarget(Sema& sema, const Expr* object, const Site& site) {
  if (object->is(ExprKind::Variable)) {
    const Symbol& symbol = *object->symbol();
    sema.diagnostics.error(site, "cannot assign to '{}', which has the const-qualified type {}",
                           symbol.text(), quoted(object->type));
    sema.diagnostics.note(symbol.location, "'{}' is declared here", symbol.text());
  } else {
    sema.diagnostics.error(site, "cannot assign to a read-only location of type {}", quoted(object->type));
  }
}

Expr* updateObject(Sema& sema, BinaryOp op, Expr* object, Expr* operand, SourceLoc location,
                   bool yieldsOldValue) {
  if (!requireModifiable(sema, object, location) || operand->isError()) return sema.build.error();
  Builder& build = sema.build;
  const Type* type = object->type->unqualified;
  const auto newValue = [&](Expr* current, Expr* right) {
    current->range = object->range;
    return convertedAsIfAssigned(sema, applyBinary(sema, op, current, right, location), type,
                                 Purpose::Assignment);
  };
  if (type->isSimple() && !operand->type->isComplex() && !isAtomicObject(sema, object)) {
    Expr* current = build.leaf(ExprKind::Current, type);
    if (const Member* field = object->bitField())
      current = build.convert(current, promotedBitFieldType(sema, *field));
    Expr* value = newValue(current, operand);
    return value->isError() ? value : build.update(object, value, operand, yieldsOldValue);
  }
  if (object->bitField() != nullptr)
    return sema.fail(location, "a complex operand cannot update a bit-field");

  Expr* setup = nullptr;
  Expr* right = build.saved(operand, setup);
  Expr* target = build.dereference(build.saved(build.addressOf(object), setup));
  target->traits |= object->traits & Expr::unaligned;
  Expr* old = build.saved(valueOf(sema, target), setup);
  Expr* value = newValue(old, right);
  if (value->isError()) return value;
  Expr* store = isAtomicObject(sema, target) ? updateAtomic(sema, target, old->operand(), value)
                                             : build.assign(target, value);
  return build.sequence(setup, yieldsOldValue ? build.sequence(store, old) : store);
}

}  // namespace

bool requireModifiable(Sema& sema, const Expr* object, SourceLoc location) {
  const Type* type = object->type;
  if (object->isLvalue() && type->isScalar() && !type->isConst() && type->isComplete) return true;
  const Site site(location, object->range);
  if (type->isError()) return false;
  if (!object->isLvalue()) {
    sema.diagnostics.error(site, "expression is not assignable");
  } else if (type->isArray() || !type->isComplete) {
    sema.diagnostics.error(site, "{} type {} is not assignable", type->isArray() ? "array" : "incomplete",
                           quoted(type));
  } else if (type->isConst()) {
    reportConstTarget(sema, object, site);
  } else if (type->isRecord() && type->tag->hasConstMember) {
    sema.diagnostics.error(site, "cannot assign to {}, which has a const-qualified member", quoted(type));
  } else {
    return true;
  }
  return false;
}

Expr* applyAssignment(Sema& sema, Expr* object, Expr* value, SourceLoc location) {
  if (!requireModifiable(sema, object, location)) return sema.build.error();
  if (value->isConstant()) checkFitsBitField(sema, value, object->bitField());
  value = convertedAsIfAssigned(sema, value, object->type, Purpose::Assignment);
  if (value->isError()) return value;
  return isAtomicObject(sema, object) ? storeAtomic(sema, object, value) : sema.build.assign(object, value);
}

Expr* applyCompoundAssignment(Sema& sema, BinaryOp op, Expr* object, Expr* value, SourceLoc location) {
  return updateObject(sema, op, object, value, location, false);
}

Expr* applyIncrement(Sema& sema, syntax::UnaryOp op, Expr* object, SourceLoc location) {
  using syntax::UnaryOp;
  const bool increments = op == UnaryOp::PreIncrement || op == UnaryOp::PostIncrement;
  if (!object->type->isScalar() && !object->type->isVector() && !object->isError()) {
    return sema.fail({location, object->range}, "cannot {} a value of type {}",
                     increments ? "increment" : "decrement", quoted(object->type));
  }
  const bool isPostfix = op == UnaryOp::PostIncrement || op == UnaryOp::PostDecrement;
  return updateObject(sema, increments ? BinaryOp::Add : BinaryOp::Subtract, object, sema.build.truth(true),
                      location, isPostfix);
}

}  // namespace cem
