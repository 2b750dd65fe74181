#pragma once

// Initialisers and compound literals (C17 6.7.9, 6.5.2.5).

#include "sema/sema.h"

namespace cem {

/// Gives an array of unknown size its length. The values for a static object must be constant.
const Initializer* checkInitializer(Sema& sema, Symbol& symbol, const syntax::Expr& initializer);
/// Puts the value at the start of an object of that type.
const Initializer* singleInitializer(Sema& sema, Expr* value, const Type* object);

Expr* checkCompoundLiteral(Sema& sema, const syntax::CompoundLiteralExpr& literal);

}  // namespace cem
