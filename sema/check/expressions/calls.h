#pragma once

#include <initializer_list>

#include "sema/sema.h"

namespace cem {

Expr* checkCall(Sema& sema, const syntax::CallExpr& call);
/// Checks the call's arguments against a callee that is already a value.
Expr* applyCall(Sema& sema, Expr* callee, const syntax::CallExpr& call);

/// A pointer to the function of that name in the library or the back end, whatever the program has declared.
Expr* externalFunction(Sema& sema, std::string_view name, const Type* type);
/// Calls such a function, with the prototype that the arguments' types give.
Expr* callExternal(Sema& sema, std::string_view name, const Type* result,
                   std::initializer_list<Expr*> arguments);

}  // namespace cem
