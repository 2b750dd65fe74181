#pragma once

#include "sema/sema.h"

namespace cem {

/// An `asm` statement in a function, for a machine whose record has an instruction set.
Expr* checkNativeAssembly(Sema& sema, const syntax::AsmStmt& statement);

inline bool namesRegister(const Symbol& variable) {
  return variable.isRegister && variable.values != nullptr && !variable.values->asmName.empty();
}

/// Gives `register long x asm("rbx");` what that register holds, since garbage collectors find their roots
/// so.
void startRegisterVariable(Sema& sema, Symbol& variable);

/// The text of an `asm` outside any function.
std::string_view checkFileAssembly(Sema& sema, const syntax::AsmStmt& statement);

}  // namespace cem
