#pragma once

#include <functional>

#include "sema/tree/tree.h"

namespace cem {

using ExprVisitor = std::function<void(const Expr&)>;

/// Visits the expressions directly under an expression, in the order in which they are written.
void forEachOperand(const Expr& expression, const ExprVisitor& visit);
/// Visits the full expressions in a statement, and in the statements under it.
void forEachFullExpression(const Stmt& statement, const ExprVisitor& visit);
/// Visits those of a function's body, or of an object's initialiser.
void forEachFullExpression(const Definition& definition, const ExprVisitor& visit);

}  // namespace cem
