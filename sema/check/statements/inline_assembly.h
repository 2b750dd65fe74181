#pragma once

#include "sema/sema.h"

namespace cem {

/// What an `asm` statement does in C's terms. Only those with no instructions can be honoured.
Expr* checkAssembly(Sema& sema, const syntax::AsmStmt& statement);

}  // namespace cem
