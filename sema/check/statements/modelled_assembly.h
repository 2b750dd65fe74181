#pragma once

#include "sema/sema.h"

namespace cem {

/// What an `asm` statement does on a portable model. Null if it has no instructions, or is a basic one that
/// is not modelled, or the machine is native.
Expr* modelAssembly(Sema& sema, const syntax::AsmStmt& statement);

}  // namespace cem
