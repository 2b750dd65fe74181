// A `for` loop that makes no progress, or twice the progress that its head shows.

#include "sema/lint/checks.h"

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

}  // namespace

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
