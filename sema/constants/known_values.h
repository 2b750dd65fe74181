// What GNU C lets a static initialiser use beyond ISO C's constants: the values of `const` objects, and the
// results of library functions. Each function gives null where the value is not known.
#pragma once

#include "sema/sema.h"

namespace cem {

/// Keeps the checked initialiser of a `const` object for later initialisers to read.
void rememberInitializer(Sema& sema, Symbol& symbol, const Initializer* initializer);
/// The value of a `const` object, of a part of one, or of a character in a string literal.
Expr* knownValue(Sema& sema, const Expr* object);
/// The value of a `constexpr` object or of a member of one, which is a constant anywhere (C23 6.6).
Expr* namedConstant(Sema& sema, Expr* object);
/// The result of a call such as `strlen("abc")` or `sqrt(2.0)`.
Expr* knownResult(Sema& sema, const CallExpr& call);

}  // namespace cem
