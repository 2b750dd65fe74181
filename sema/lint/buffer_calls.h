#pragma once

#include "sema/lint/pointer_origins.h"
#include "sema/sema.h"

namespace cem {

/// Checks what a call of the C library does to the objects that it is given. `origins` may be null.
void lintBuffers(Sema& sema, const CallExpr& call, const PointerOrigins* origins);

}  // namespace cem
