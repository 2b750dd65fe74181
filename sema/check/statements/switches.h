#pragma once

#include "sema/sema.h"

namespace cem {

Stmt* checkSwitch(Sema& sema, const syntax::SwitchStmt& statement);
/// These enter the label in the innermost switch, and give it.
const Label* addCase(Sema& sema, const syntax::CaseStmt& statement);
const Label* addDefault(Sema& sema, const syntax::DefaultStmt& statement);

}  // namespace cem
