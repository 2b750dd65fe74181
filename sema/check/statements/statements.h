#pragma once

#include "sema/sema.h"

namespace cem {

const Stmt* checkStatement(Sema& sema, const syntax::Stmt& statement);
/// A function's body, whose scope is that of the parameters. `prologue` runs first, and may be null.
const Stmt* checkFunctionBody(Sema& sema, const syntax::BlockStmt& body, const Expr* prologue);
Expr* checkStatementExpression(Sema& sema, const syntax::StatementExpr& expression);

}  // namespace cem
