#pragma once

#include <functional>

#include "sema/sema.h"

namespace cem {

/// `-Wformat`: checks the arguments of a function like printf or scanf against its literal format.
void checkFormat(Sema& sema, const CallExpr& call);

/// The same, also for a format in a `const` variable, whose literal `literalIn` gives if it knows it.
void checkFormat(Sema& sema, const CallExpr& call,
                 const std::function<const Expr*(const Symbol&)>& literalIn);

}  // namespace cem
