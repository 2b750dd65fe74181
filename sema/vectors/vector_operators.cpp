#include "sema/vectors/vector_operators.h"

#include <array>

#include "sema/builtins/reserved_calls.h"
#include "sema/check/expressions/conversions.h"
#include "sema/vectors/lanes.h"
#include "sema/vectors/vector_types.h"

namespace cem {
namespace {

struct VectorOperator {
  BinaryOp op;
  std::string_view procedure;
  bool needsIntegers = false;
};

constexpr auto vectorOperators = std::to_array<VectorOperator>({
    {BinaryOp::Add, "vector_add"},
    {BinaryOp::Subtract, "vector_sub"},
    {BinaryOp::Multiply, "vector_mul"},
    {BinaryOp::Divide, "vector_div"},
    {BinaryOp::Remainder, "vector_rem", true},
    {BinaryOp::ShiftLeft, "vector_shl", true},
    {BinaryOp::ShiftRight, "vector_shr", true},
    {BinaryOp::BitAnd, "vector_and", true},
    {BinaryOp::BitXor, "vector_xor", true},
    {BinaryOp::BitOr, "vector_or", true},
    {BinaryOp::Less, "vector_lt"},
    {BinaryOp::Greater, "vector_gt"},
    {BinaryOp::LessEqual, "vector_le"},
    {BinaryOp::GreaterEqual, "vector_ge"},
    {BinaryOp::Equal, "vector_eq"},
    {BinaryOp::NotEqual, "vector_ne"},
});

/// An operand as a value of the operation's type, or null. A number fills every lane.
Expr* asVectorOperand(Sema& sema, Expr* value, const Type* type) {
  const Type* own = value->type;
  if (own->isVector()) {
    const bool suits = own->tag == type->tag || (own->base->isInteger() && type->base->isInteger());
    return suits && own->size == type->size ? reinterpreted(sema, value, type) : nullptr;
  }
  if (!own->isInteger() && !(own->isFloating() && type->base->isFloating())) return nullptr;
  Expr* setup = nullptr;
  const std::vector<Expr*> lanes(type->length,
                                 sema.build.saved(sema.build.convert(value, type->base), setup));
  return sema.build.sequence(setup, vectorFrom(sema, type, lanes));
}

/// A narrow lane is widened for the operation, and keeps its signedness so that it wraps as it would have.
Expr* widenedLane(Sema& sema, Expr* lane) {
  const Type* type = lane->type;
  const bool isNarrow = type->isInteger() && type->kind < TypeKind::Int;
  return isNarrow ? sema.build.convert(lane, sema.types.integer(IntegerRank::Int, type->isSigned)) : lane;
}

Expr* laneOperation(Sema& sema, BinaryOp op, Expr* left, Expr* right) {
  Builder& build = sema.build;
  left = widenedLane(sema, left);
  right = widenedLane(sema, right);
  if (op >= BinaryOp::Less) return build.negate(build.compare(op, left, right));
  const bool isShift = op == BinaryOp::ShiftLeft || op == BinaryOp::ShiftRight;
  return build.arithmetic(op, left, isShift ? build.convert(right, sema.types.intType()) : right);
}

}  // namespace

Expr* vectorOperation(Sema& sema, BinaryOp op, Expr* left, Expr* right) {
  const auto* row = std::ranges::find(vectorOperators, op, &VectorOperator::op);
  const Type* type = (left->type->isVector() ? left : right)->type;
  if (row == vectorOperators.end() || (row->needsIntegers && !type->base->isInteger())) return nullptr;
  // A comparison gives -1 or 0 in a signed lane of the same width.
  const bool compares = op >= BinaryOp::Less;
  const Type* truthLane = sema.types.integerOfSize(type->base->size, true);
  left = asVectorOperand(sema, left, type);
  right = asVectorOperand(sema, right, type);
  if (left == nullptr || right == nullptr || (compares && truthLane == nullptr)) return nullptr;
  const Type* result = compares ? vectorOf(sema, truthLane, type->length) : type;
  if (backEndTakesVector(sema, type))
    return callReserved(sema, row->procedure, result, std::array{left, right});

  Expr* setup = nullptr;
  std::vector<Expr*> lanes = lanesOf(sema, left, setup);
  const std::vector<Expr*> others = lanesOf(sema, right, setup);
  for (std::size_t index = 0; index < lanes.size(); ++index)
    lanes[index] = laneOperation(sema, op, lanes[index], others[index]);
  return sema.build.sequence(setup, vectorFrom(sema, result, lanes));
}

Expr* vectorUnaryOperation(Sema& sema, syntax::UnaryOp op, Expr* operand) {
  using syntax::UnaryOp;
  const Type* type = operand->type;
  if (op == UnaryOp::Plus) return operand;
  if (op == UnaryOp::Complement)
    return vectorOperation(sema, BinaryOp::BitXor, operand, sema.build.integer(-1, sema.types.intType()));
  if (op != UnaryOp::Negate) return nullptr;
  if (backEndTakesVector(sema, type)) return callReserved(sema, "vector_neg", type, std::array{operand});
  Expr* setup = nullptr;
  std::vector<Expr*> lanes = lanesOf(sema, operand, setup);
  for (Expr*& lane : lanes) lane = sema.build.negate(widenedLane(sema, lane));
  return sema.build.sequence(setup, vectorFrom(sema, type, lanes));
}

Expr* castVector(Sema& sema, Expr* value, const Type* type, const Site& site) {
  const Type* from = value->type;
  const auto hasBits = [](const Type* side) {
    return side->isVector() || (side->isInteger() && !side->isBool());
  };
  if (!hasBits(from) || !hasBits(type))
    return sema.fail(site, "cannot cast {} to {}", quoted(from), quoted(type));
  if (from->size != type->size)
    return sema.fail(site, "cannot cast {} to {}, which has another size", quoted(from), quoted(type));
  return reinterpreted(sema, value, type);
}

}  // namespace cem
