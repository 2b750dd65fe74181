#pragma once

#include "sema/sema.h"

namespace cem {

/// What an `asm` statement does in C's terms. A portable model knows only a few instructions.
Expr* checkAssembly(Sema& sema, const syntax::AsmStmt& statement);

}  // namespace cem
