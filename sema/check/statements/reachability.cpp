#include "sema/check/statements/reachability.h"

#include <algorithm>

namespace cem {
namespace {

bool callsNoReturn(const CallExpr& call) {
  const Symbol* function = call.function();
  if (function == nullptr) return false;
  return function->flags.has(Flag::NoReturn) ||
         (!function->isDefined && (function->text() == "exit" || function->text() == "abort"));
}

bool neverEnds(const FunctionState& function, const Expr* value) {
  while (value->is(ExprKind::Comma) || value->is(ExprKind::Convert)) {
    if (value->is(ExprKind::Comma) && neverEnds(function, value->right())) return true;
    value = value->is(ExprKind::Comma) ? value->left() : value->operand();
  }
  if (value->is(ExprKind::Call)) return callsNoReturn(value->as<CallExpr>());
  if (value->is(ExprKind::Statements)) return std::ranges::count(function.deadEnds, value) != 0;
  if (!value->is(ExprKind::Conditional)) return false;
  const auto& choice = value->as<ConditionalExpr>();
  return (!canBe(choice.condition, true) || neverEnds(function, choice.whenTrue)) &&
         (!canBe(choice.condition, false) || neverEnds(function, choice.whenFalse));
}

}  // namespace

bool canBe(const Expr* condition, bool truth) {
  if (condition == nullptr) return truth;
  if (condition->isConstant()) return condition->isZero() != truth;
  // As in `assert(!"reached")`.
  if (condition->is(ExprKind::Not)) return canBe(condition->operand(), !truth);
  return truth || !condition->is(ExprKind::Decay) || !condition->operand()->is(ExprKind::String);
}

void passOver(FunctionState& function, const Expr* value) {
  if (neverEnds(function, value)) function.isReachable = false;
  function.deadEnds.clear();
}

}  // namespace cem
