// `crc = crc << 1` loses a bit where `int` has 16, but if `crc` is a `uint16_t` it loses that bit on every
// machine. So the walk carries down from each use whether the high bits of a value would count.

#include "em/lower/narrowing.h"

#include <climits>

#include "sema/lint/narrow_type.h"
#include "sema/tree/tree_walk.h"

namespace cem::lower {

bool NarrowingWatch::isNarrowModel() const { return model_.integer.size * CHAR_BIT == narrowIntBits; }

bool NarrowingWatch::growsWithInt(const Type& type) const {
  const std::optional<NarrowType> narrow = narrowTypeOf(type, model_);
  return narrow && narrow->growsWithInt;
}

NarrowingWatch::HighBits NarrowingWatch::fateIn(const Type& type) const {
  const std::optional<NarrowType> narrow = narrowTypeOf(type, model_);
  const bool isCut = narrow && !narrow->growsWithInt && !narrow->isWide() && !type.isBool();
  return isCut ? HighBits::Dropped : HighBits::Count;
}

void NarrowingWatch::start(const Function& function) {
  watched_.clear();
  if (isNarrowModel())
    forEachFullExpression(*function.body, [&](const Expr& full) { walk(full, HighBits::Count); });
}

void NarrowingWatch::assign(const Expr& value, const Type& type) {
  if (isNarrowModel() && fateIn(type) == HighBits::Dropped) walk(value, HighBits::Dropped);
}

void NarrowingWatch::choose(const Expr& expression, bool isWatched) {
  if (isWatched) {
    watched_.insert(&expression);
  } else {
    watched_.erase(&expression);
  }
}

void NarrowingWatch::walk(const Expr& expression, HighBits fate) {
  const auto walkOperands = [&](const auto& fateOf) {
    forEachOperand(expression, [&](const Expr& operand) { walk(operand, fateOf(operand)); });
  };
  switch (expression.kind) {
    case ExprKind::Convert: return walkConversion(expression, fate);
    case ExprKind::Arithmetic: return walkArithmetic(expression, fate);
    case ExprKind::Negate:
    case ExprKind::Complement:
    case ExprKind::Comma: return walkOperands([&](const Expr& /*operand*/) { return fate; });
    case ExprKind::Assign:
    case ExprKind::Update:
      return walkOperands([&](const Expr& /*operand*/) { return fateIn(*expression.type); });
    case ExprKind::Conditional:
      return walkOperands([&](const Expr& operand) {
        return &operand == expression.as<ConditionalExpr>().condition ? HighBits::Count : fate;
      });
    case ExprKind::Call: {
      const auto& call = expression.as<CallExpr>();
      const auto parameters = call.functionType()->parameters;
      walk(*call.callee, HighBits::Count);
      for (std::size_t index = 0; index < call.arguments.size(); ++index)
        walk(*call.arguments[index],
             index < parameters.size() ? fateIn(*parameters[index]) : HighBits::Count);
      return;
    }
    default:
      walkOperands([](const Expr& /*operand*/) { return HighBits::Count; });
      // An unsigned index becomes a signed distance, which reaches the same byte.
      if (expression.is(ExprKind::PointerAdd) && expression.right()->is(ExprKind::Convert) &&
          expression.right()->operand()->type->size == expression.right()->type->size) {
        choose(*expression.right(), false);
      }
  }
}

void NarrowingWatch::walkConversion(const Expr& conversion, HighBits fate) {
  const Type& from = *conversion.operand()->type;
  const Type& to = *conversion.type;
  const bool canLose =
      from.isInteger() && (from.size > to.size || (from.size == to.size && !from.isSigned && to.isSigned));
  const bool isImplicit = (conversion.traits & Expr::writtenCast) == 0;
  choose(conversion, canLose && isImplicit && growsWithInt(to) && fate == HighBits::Count);
  walk(*conversion.operand(),
       to.isInteger() && !to.isBool() && fate == HighBits::Dropped ? fate : fateIn(to));
}

bool NarrowingWatch::canWrap(const Expr& operation) const {
  if (!operation.type->isInteger() || operation.type->isSigned || operation.type->bits() != narrowIntBits)
    return false;
  const auto mayBeNegative = [](const Expr* operand) {
    if (operand->isConstant()) return operand->integer() > lowMask(narrowIntBits - 1);
    return operand->is(ExprKind::Convert) && operand->operand()->type->isSigned;
  };
  // Two `uint16_t` have a negative difference where they become `int`; two `unsigned` never have.
  const auto becomesInt = [&](const Expr* operand) {
    return operand->isConstant() || fateIn(*operand->type) == HighBits::Dropped;
  };
  switch (operation.op) {
    case BinaryOp::Add: return !mayBeNegative(operation.left()) && !mayBeNegative(operation.right());
    case BinaryOp::Subtract: return becomesInt(operation.left()) && becomesInt(operation.right());
    default: return operation.op == BinaryOp::Multiply || operation.op == BinaryOp::ShiftLeft;
  }
}

void NarrowingWatch::walkArithmetic(const Expr& operation, HighBits fate) {
  choose(operation, fate == HighBits::Count && canWrap(operation));
  const BinaryOp op = operation.op;
  const auto isMask = [](const Expr* operand) {
    return operand->is(ExprKind::Integer) && operand->integer() >= 0 &&
           operand->integer() <= lowMask(narrowIntBits);
  };
  if (op == BinaryOp::Divide || op == BinaryOp::Remainder || op == BinaryOp::ShiftRight)
    fate = HighBits::Count;
  if (op == BinaryOp::BitAnd && (isMask(operation.left()) || isMask(operation.right())))
    fate = HighBits::Dropped;
  walk(*operation.left(), fate);
  walk(*operation.right(), op == BinaryOp::ShiftLeft ? HighBits::Count : fate);
}

}  // namespace cem::lower
