#pragma once

// The expressions that ask about a type.

#include "sema/sema.h"

namespace cem {

/// `sizeof` and `_Alignof`.
Expr* checkMeasure(Sema& sema, const syntax::MeasureExpr& measure);
Expr* checkGeneric(Sema& sema, const syntax::GenericExpr& selection);
Expr* checkTypesCompatible(Sema& sema, const syntax::TypesCompatibleExpr& query);

Expr* checkUnevaluated(Sema& sema, const syntax::Expr& expression);

}  // namespace cem
