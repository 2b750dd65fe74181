#pragma once

#include "sema/builtins/builtin_call.h"

namespace cem {

std::span<const Builtin> vectorBuiltins();

/// `__builtin_convertvector`.
Expr* checkVectorConversion(Sema& sema, const syntax::VaArgExpr& conversion);

}  // namespace cem
