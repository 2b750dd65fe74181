#pragma once

// Complex arithmetic, rewritten as arithmetic on the parts, which also folds its constants.

#include "sema/sema.h"

namespace cem {

/// Where at least one of the two types is complex.
Expr* convertedComplex(Sema& sema, Expr* value, const Type* type);
Expr* complexIsNonzero(Sema& sema, Expr* value);

/// `+ - * / == !=`, where at least one operand is complex.
Expr* complexOperation(Sema& sema, BinaryOp op, Expr* left, Expr* right);
Expr* complexNegation(Sema& sema, Expr* value);
Expr* complexConjugate(Sema& sema, Expr* value);

/// `__real__` or `__imag__` of any arithmetic expression; an lvalue if that is a complex one.
Expr* partOfNumber(Sema& sema, Expr* number, bool isImaginary);

}  // namespace cem
