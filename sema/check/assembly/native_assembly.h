#pragma once

#include "sema/sema.h"

namespace cem {

/// An `asm` statement in a function, for a machine whose record has an instruction set.
Expr* checkNativeAssembly(Sema& sema, const syntax::AsmStmt& statement);

/// The text of an `asm` outside any function.
std::string_view checkFileAssembly(Sema& sema, const syntax::AsmStmt& statement);

}  // namespace cem
