#pragma once

#include "sema/sema.h"

namespace cem {

/// The value of an lvalue whose type has `__flash`. The C library copies it out of program memory.
Expr* loadFromProgramMemory(Sema& sema, Expr* object);

}  // namespace cem
