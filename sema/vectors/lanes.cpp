#include "sema/vectors/lanes.h"

#include <algorithm>

#include "sema/check/declarations/initializers.h"

namespace cem {
namespace {

/// What a compound literal holds, if the value is one and all of that is constant.
const Initializer* constantsIn(const Expr* vector) {
  if (!vector->is(ExprKind::Load) || !vector->operand()->is(ExprKind::CompoundLiteral)) return nullptr;
  const Initializer* initializer = vector->operand()->symbol()->initializer;
  return std::ranges::all_of(initializer->values, &Expr::isConstant, &InitialValue::value) ? initializer
                                                                                           : nullptr;
}

Expr* literalHolding(Sema& sema, const Type* type, const Initializer* initializer) {
  Symbol* holder = sema.build.temporary(type);
  holder->initializer = initializer;
  return sema.build.load(sema.build.compoundLiteral(holder));
}

}  // namespace

bool backEndTakesVector(const Sema& sema, const Type* vector) {
  return sema.model.machine().backEnd.hasVectors && !sema.isInStaticInitializer &&
         vector->base->size <= sizeof(std::uint64_t);
}

Expr* laneArray(Sema& sema, Expr* vector) {
  return sema.build.member(vector->is(ExprKind::Load) ? vector->operand() : vector,
                           vector->type->tag->members[0]);
}

std::vector<Expr*> lanesOf(Sema& sema, Expr* vector, Expr*& setup) {
  Builder& build = sema.build;
  const Type* lane = vector->type->base;
  std::vector<Expr*> lanes(vector->type->length, build.number(0, lane));
  const Initializer* constants = constantsIn(vector);
  const auto isLane = [&](const InitialValue& item) { return item.type->kind == lane->kind; };
  if (constants != nullptr && std::ranges::all_of(constants->values, isLane)) {
    for (const InitialValue& item : constants->values) lanes[item.offset / lane->size] = item.value;
    return lanes;
  }
  Expr* first = build.decay(laneArray(sema, build.saved(vector, setup)));
  for (std::size_t index = 0; index < lanes.size(); ++index) {
    Expr* distance = build.integer(index, sema.types.differenceType());
    lanes[index] = build.load(build.dereference(build.pointerAdd(BinaryOp::Add, first, distance)));
  }
  return lanes;
}

Expr* vectorFrom(Sema& sema, const Type* type, std::span<Expr* const> lanes) {
  assert(lanes.size() == type->length);
  const Type* lane = type->base;
  const std::span<InitialValue> values = sema.scratch.makeArray<InitialValue>(lanes.size());
  for (std::size_t index = 0; index < lanes.size(); ++index)
    values[index] = {index * lane->size, lane, nullptr, sema.build.convert(lanes[index], lane)};
  return literalHolding(sema, type, sema.scratch.make<Initializer>(values, type->size));
}

Expr* reinterpreted(Sema& sema, Expr* value, const Type* type) {
  Builder& build = sema.build;
  assert(value->type->size == type->size);
  if (!type->isVector()) {
    Expr* setup = nullptr;
    Expr* copy = build.saved(value, setup)->operand();
    return build.sequence(setup, build.load(build.viewAs(copy, type)));
  }
  if (!value->type->isVector()) return literalHolding(sema, type, singleInitializer(sema, value, type));
  if (const Initializer* constants = constantsIn(value)) return literalHolding(sema, type, constants);
  return build.convert(value, type);
}

}  // namespace cem
