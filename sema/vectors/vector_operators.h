#pragma once

// C's operators on vectors. Each works lane by lane, with no promotion.

#include "sema/sema.h"

namespace cem {

/// At least one operand is a vector. Null if the operator does not take such operands.
Expr* vectorOperation(Sema& sema, BinaryOp op, Expr* left, Expr* right);
/// `+`, `-` or `~`. Null if the operator does not take such a vector.
Expr* vectorUnaryOperation(Sema& sema, syntax::UnaryOp op, Expr* operand);
/// At least one of the two types is a vector.
Expr* castVector(Sema& sema, Expr* value, const Type* type, const Site& site);

}  // namespace cem
