#include "sema/lint/value_range.h"

#include <algorithm>

namespace cem {
namespace {

/// Bounds the work for each question, so that a long chain of operators stays linear.
constexpr unsigned deepestOperand = 8;

Interval rangeAtDepth(const Expr& value, unsigned depth);

Interval joined(const Interval& left, const Interval& right) {
  return {std::min(left.low, right.low), std::max(left.high, right.high)};
}

Interval rangeOfObject(const Expr& object) {
  if (const Member* field = object.bitField()) return rangeOfBits(field->bitWidth, field->type->isSigned);
  const Expr* constant = object.is(ExprKind::Variable) ? object.symbol()->constant : nullptr;
  if (constant != nullptr && constant->is(ExprKind::Integer))
    return {constant->integer(), constant->integer()};
  return rangeOfType(*object.type);
}

Interval rangeOfArithmetic(const Expr& value, unsigned depth) {
  const Interval left = rangeAtDepth(*value.left(), depth);
  const Interval right = rangeAtDepth(*value.right(), depth);
  switch (value.op) {
    case BinaryOp::BitAnd:
      if (left.low >= 0 && right.low >= 0) return {0, std::min(left.high, right.high)};
      if (left.low >= 0 || right.low >= 0) return {0, left.low >= 0 ? left.high : right.high};
      return joined(left, right);
    case BinaryOp::ShiftRight:
      if (!right.isConstant() || right.low < 0 || right.low >= wideBits) return left;
      return {left.low >> right.low, left.high >> right.low};
    case BinaryOp::Divide:
      return right.low > 0
                 ? Interval{std::min<Wide>(left.low / right.low, 0), std::max<Wide>(left.high / right.low, 0)}
                 : left;
    case BinaryOp::Remainder:
      if (right.low < 0 || right.high == 0) return left;
      return {std::max(std::min<Wide>(left.low, 0), 1 - right.high),
              std::min(std::max<Wide>(left.high, 0), right.high - 1)};
    case BinaryOp::ShiftLeft:
      return left.low < 0 ? rangeOfType(*value.type) : Interval{0, rangeOfType(*value.type).high};
    default: return joined(left, right);
  }
}

Interval rangeAtDepth(const Expr& value, unsigned depth) {
  if (value.is(ExprKind::Integer)) return {value.integer(), value.integer()};
  const Interval whole = rangeOfType(*value.type);
  if (depth-- == 0) return whole;
  switch (value.kind) {
    case ExprKind::Compare:
    case ExprKind::Logical:
    case ExprKind::Not: return {0, 1};
    case ExprKind::Variable:
    case ExprKind::Member: return rangeOfObject(value);
    case ExprKind::Load: return rangeOfObject(*value.operand());
    case ExprKind::Comma:
    case ExprKind::Assign: return rangeAtDepth(*value.right(), depth);
    case ExprKind::Arithmetic: return rangeOfArithmetic(value, depth);
    case ExprKind::Conditional:
      return joined(rangeAtDepth(*value.as<ConditionalExpr>().whenTrue, depth),
                    rangeAtDepth(*value.as<ConditionalExpr>().whenFalse, depth));
    case ExprKind::Complement:
    case ExprKind::Negate:
    case ExprKind::Convert: {
      if (!value.operand()->type->isInteger()) return whole;
      const Interval inner = rangeAtDepth(*value.operand(), depth);
      return whole.contains(inner) ? inner : whole;
    }
    default: return whole;
  }
}

}  // namespace

Interval rangeOfBits(unsigned bits, bool isSigned) {
  const Wide high = lowMask(std::clamp(bits, 1U, wideBits - 2) - (isSigned ? 1 : 0));
  return {isSigned ? -high - 1 : 0, high};
}

Interval rangeOfType(const Type& type) {
  return rangeOfBits(type.isBool() ? 1 : type.width(), type.isSigned);
}

Interval likelyRangeOf(const Expr& value) { return rangeAtDepth(value, deepestOperand); }

}  // namespace cem
