// EM has no integers of odd widths, and computes on nothing less than a word. So a `_BitInt` is widened to an
// ordinary integer for each operation, and the result is cut back to its width. Lowering sees only the
// integer that holds it, whose spare bits always repeat the sign or are zero.

#include "sema/tree/builder.h"

namespace cem {

const Type* Builder::workingType(const Type* precise) const {
  assert(precise->isBitPrecise());
  return precise->kind < TypeKind::Int ? types_.integer(IntegerRank::Int, precise->isSigned)
                                       : types_.basic(precise->kind);
}

Expr* Builder::narrowed(Expr* value, const Type* precise) {
  const Type* from = value->type;
  const bool fits = from->isSigned == precise->isSigned
                        ? from->width() <= precise->width()
                        : precise->isSigned && from->width() < precise->width();
  if (precise->width() == precise->bits() || (fits && from->isInteger()))
    return unary(ExprKind::Convert, value, precise);

  const Type* working = workingType(precise);
  value = convert(value, working);
  if (precise->isSigned) {
    const unsigned spare = working->bits() - precise->width();
    value = arithmeticWith(BinaryOp::ShiftLeft, convert(value, types_.unsignedOf(working)), spare);
    value = arithmeticWith(BinaryOp::ShiftRight, convert(value, working), spare);
  } else {
    value = arithmeticWith(BinaryOp::BitAnd, value, lowMask(precise->width()));
  }
  return unary(ExprKind::Convert, value, precise);
}

}  // namespace cem
