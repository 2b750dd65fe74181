#include "sema/tree/tree_walk.h"

namespace cem {
namespace {

void visitPresent(std::initializer_list<const Expr*> expressions, const ExprVisitor& visit) {
  for (const Expr* expression : expressions) {
    if (expression != nullptr) visit(*expression);
  }
}

void visitInitializer(const Initializer* initializer, const ExprVisitor& visit) {
  if (initializer == nullptr) return;
  for (const InitialValue& item : initializer->values) visit(*item.value);
}

}  // namespace

void forEachOperand(const Expr& expression, const ExprVisitor& visit) {
  switch (expression.kind) {
    case ExprKind::Member: return visit(*expression.operand());
    case ExprKind::CompoundLiteral: return visitInitializer(expression.symbol()->initializer, visit);
    case ExprKind::Statements:
      return forEachFullExpression(*expression.as<StatementsExpr>().statement, visit);
    case ExprKind::Update:
      return visitPresent({expression.as<UpdateExpr>().target, expression.as<UpdateExpr>().value}, visit);
    case ExprKind::Conditional: {
      const auto& choice = expression.as<ConditionalExpr>();
      return visitPresent({choice.condition, choice.whenTrue, choice.whenFalse}, visit);
    }
    case ExprKind::Call:
      visit(*expression.as<CallExpr>().callee);
      for (const Expr* argument : expression.as<CallExpr>().arguments) visit(*argument);
      return;
    default:
      if (expression.hasOneOperand()) visit(*expression.operand());
      if (expression.hasTwoOperands()) visitPresent({expression.left(), expression.right()}, visit);
  }
}

void forEachFullExpression(const Stmt& statement, const ExprVisitor& visit) {
  switch (statement.kind) {
    case StmtKind::Evaluate:
    case StmtKind::ComputedGoto: return visit(*statement.as<ExprStmt>().value);
    case StmtKind::Define: return visitInitializer(statement.as<DefineStmt>().initializer, visit);
    case StmtKind::Return: return visitPresent({statement.as<ReturnStmt>().value}, visit);
    case StmtKind::Block:
      for (const Stmt* item : statement.as<BlockStmt>().items) forEachFullExpression(*item, visit);
      return;
    case StmtKind::If: {
      const auto& choice = statement.as<IfStmt>();
      visit(*choice.condition);
      forEachFullExpression(*choice.whenTrue, visit);
      if (choice.whenFalse != nullptr) forEachFullExpression(*choice.whenFalse, visit);
      return;
    }
    case StmtKind::Loop:
      visitPresent({statement.as<LoopStmt>().condition, statement.as<LoopStmt>().step}, visit);
      return forEachFullExpression(*statement.as<LoopStmt>().body, visit);
    case StmtKind::Switch:
      visit(*statement.as<SwitchStmt>().value);
      return forEachFullExpression(*statement.as<SwitchStmt>().body, visit);
    case StmtKind::Label:
    case StmtKind::Goto: return;
  }
}

void forEachFullExpression(const Definition& definition, const ExprVisitor& visit) {
  if (definition.function != nullptr) forEachFullExpression(*definition.function->body, visit);
  visitInitializer(definition.initializer, visit);
}

}  // namespace cem
