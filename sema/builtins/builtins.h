#pragma once

// GNU C's `__builtin_`, `__atomic_` and `__sync_` functions. Most become ordinary expressions, so that every
// back end has them.

#include "sema/sema.h"

namespace cem {

/// Null if the name is not that of a builtin.
Expr* checkBuiltinCall(Sema& sema, std::string_view name, const syntax::CallExpr& call);
/// The library function that a builtin such as `__builtin_memcpy` names, or null.
Expr* builtinAsFunction(Sema& sema, std::string_view name);
bool isBuiltin(std::string_view name);
/// The answer to `__has_builtin`, which counts those of the machine's processor.
bool isBuiltinOn(const Machine& machine, std::string_view name);

Expr* checkVaArg(Sema& sema, const syntax::VaArgExpr& fetch);
const Type* vaListType(Sema& sema);

}  // namespace cem
