// A `for` loop that makes no progress, twice the progress that its head shows, or a round too many.

#include "sema/lint/checks.h"
#include "sema/tree/tree_walk.h"

namespace cem {
namespace {

/// Whether it is made of constants, and of local variables that nothing has changed since `start`.
bool staysTheSame(const Expr& value, const ChangeTimes& changes, std::uint32_t start) {
  if (value.is(ExprKind::Variable)) {
    const Symbol& symbol = *value.symbol();
    const std::uint32_t* changed = changes.find(&symbol);
    return symbol.kind == SymbolKind::Automatic && symbol.name != nullptr && !symbol.isAddressTaken &&
           (changed == nullptr || *changed < start);
  }
  if (value.hasTwoOperands())
    return staysTheSame(*value.left(), changes, start) && staysTheSame(*value.right(), changes, start);
  if (value.is(ExprKind::Load) || value.is(ExprKind::Convert) || value.is(ExprKind::Not))
    return staysTheSame(*value.operand(), changes, start);
  return value.isConstant();
}

/// The variable that a `++` or a `--` changes, or null.
const Symbol* steppedVariable(const LintContext& lint, const Expr& value, std::string_view step) {
  if (!value.is(ExprKind::Update) || isInMacro(value.location) ||
      !lint.textFrom(value.location).starts_with(step))
    return nullptr;
  const Expr& target = *value.as<UpdateExpr>().target;
  return target.is(ExprKind::Variable) ? target.symbol() : nullptr;
}

/// Looks for `array[counter]` in what is surely evaluated.
void lintLastRound(const LintContext& lint, const Expr& value, const Symbol& counter, Wide last) {
  if (value.is(ExprKind::Conditional) || value.is(ExprKind::Logical) || value.is(ExprKind::Statements) ||
      value.is(ExprKind::AddressOf))
    return;
  const Expr* sum = value.is(ExprKind::Dereference) && !value.type->isArray() ? value.operand() : nullptr;
  if (sum != nullptr && sum->is(ExprKind::PointerAdd) && sum->op == BinaryOp::Add &&
      loadedVariable(withoutConversions(*sum->right())) == &counter) {
    const std::optional<Wide> room = targetOfPointer(*sum->left(), nullptr).room();
    if (room && value.type->size != 0 && last >= *room / value.type->size)
      return lint.warn(Warning::ArrayBounds, value.range,
                       "'{}' reaches {}, but the array has only {} elements", counter.text(),
                       decimalText(last), decimalText(*room / value.type->size));
  }
  forEachOperand(value, [&](const Expr& operand) { lintLastRound(lint, operand, counter, last); });
}

void lintLastRound(const LintContext& lint, const Stmt& statement, const Symbol& counter, Wide last) {
  const auto visit = [&](const Expr& value) { lintLastRound(lint, value, counter, last); };
  if (statement.kind == StmtKind::Block) {
    for (const Stmt* item : statement.as<BlockStmt>().items) lintLastRound(lint, *item, counter, last);
  } else if (statement.kind == StmtKind::If) {
    visit(*statement.as<IfStmt>().condition);
  } else if (statement.kind <= StmtKind::Define) {
    forEachFullExpression(statement, visit);
  }
}

}  // namespace

void lintLoopBound(const LintContext& lint, const LoopStmt& loop, const Symbol& counter) {
  const Expr& test = *loop.condition;
  if (!test.is(ExprKind::Compare) || (test.op != BinaryOp::Less && test.op != BinaryOp::LessEqual) ||
      !test.right()->is(ExprKind::Integer) || !counter.type->isInteger())
    return;
  if (loadedVariable(withoutConversions(*test.left())) == &counter &&
      steppedVariable(lint, *loop.step, "++") == &counter && !counter.isAddressTaken)
    lintLastRound(lint, *loop.body, counter, test.right()->integer() - (test.op == BinaryOp::Less ? 1 : 0));
}

void lintLoopCondition(const LintContext& lint, const LoopStmt& loop, const ChangeTimes& changes,
                       std::uint32_t start) {
  const Expr* condition = loop.condition;
  if (condition == nullptr || condition->isConstant() || condition->hasEffects() || isInMacro(loop.location))
    return;
  if (staysTheSame(*condition, changes, start) && lint.textFrom(loop.location).starts_with("for"))
    lint.warn(Warning::ForLoopAnalysis, condition->range,
              "nothing in the loop changes the variables of its condition");
}

void lintLoopStep(const LintContext& lint, const LoopStmt& loop) {
  if (loop.step == nullptr || loop.continueLabel->isUsed || loop.body->kind != StmtKind::Block) return;
  const auto items = loop.body->as<BlockStmt>().items;
  if (items.empty() || items.back()->kind != StmtKind::Evaluate) return;
  const Expr& last = *items.back()->as<ExprStmt>().value;
  for (const std::string_view step : {"++", "--"}) {
    const Symbol* variable = steppedVariable(lint, last, step);
    if (variable != nullptr && variable == steppedVariable(lint, *loop.step, step))
      lint.warn(Warning::ForLoopAnalysis, last.range, "'{}' is stepped both here and in the head of the loop",
                variable->text());
  }
}

}  // namespace cem
