#pragma once

// The constraints and conversions of C's operators (C17 6.5). Operands are values unless they are named as
// objects.

#include "sema/sema.h"

namespace cem {

/// Any binary operator but `&&`, `||` and the comma.
Expr* applyBinary(Sema& sema, BinaryOp op, Expr* left, Expr* right, SourceLoc location);
/// `+`, `-` or `~`.
Expr* applyUnary(Sema& sema, syntax::UnaryOp op, Expr* operand, SourceLoc location);
Expr* applyConditional(Sema& sema, Expr* condition, Expr* whenTrue, Expr* whenFalse, SourceLoc location);

Expr* applyAddressOf(Sema& sema, Expr* object, SourceLoc location);
Expr* applyDereference(Sema& sema, Expr* pointer, SourceLoc location);

Expr* applyAssignment(Sema& sema, Expr* object, Expr* value, SourceLoc location);
Expr* applyCompoundAssignment(Sema& sema, BinaryOp op, Expr* object, Expr* value, SourceLoc location);
Expr* applyIncrement(Sema& sema, syntax::UnaryOp op, Expr* object, SourceLoc location);

/// Reports why the object cannot be assigned to, if it cannot.
bool requireModifiable(Sema& sema, const Expr* object, SourceLoc location);

}  // namespace cem
