#pragma once

// What the checks of statements know of control, so as to warn of a function that can end without a value.

#include "sema/check/statements/function_state.h"

namespace cem {

/// Whether the condition can have that truth. A missing one, as in `for (;;)`, is true.
bool canBe(const Expr* condition, bool truth);

/// Notes it if control cannot pass the expression, which is that of a statement.
void passOver(FunctionState& function, const Expr* value);

}  // namespace cem
