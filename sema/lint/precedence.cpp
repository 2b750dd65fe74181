// Operators that bind otherwise than people expect. Parentheses silence each of these warnings.

#include "sema/lint/checks.h"

namespace cem {
namespace {

bool bindsUnexpectedly(BinaryOp outer, BinaryOp inner) {
  if (outer == BinaryOp::LogicalOr) return inner == BinaryOp::LogicalAnd;
  if (isShift(outer)) return isAdditive(inner);
  if (isBitwise(outer)) return compares(inner) || isAdditive(inner) || (isBitwise(inner) && inner != outer);
  return compares(outer) && compares(inner);
}

void lintInnerOperator(const LintContext& lint, const syntax::BinaryExpr& outer,
                       const syntax::Expr& operand) {
  const auto* inner = operand.tryAs<syntax::BinaryExpr>();
  if (inner == nullptr || !bindsUnexpectedly(outer.op, inner->op)) return;
  const Site site(inner->operatorLocation, inner->range);
  if (compares(outer.op)) {
    lint.warn(Warning::Parentheses, site,
              "'{}' compares the 0 or 1 that '{}' gives; write '&&' for a range, or add parentheses",
              spelling(outer.op), spelling(inner->op));
  } else {
    lint.warn(Warning::Parentheses, site, "'{}' binds more tightly than '{}'; add parentheses",
              spelling(inner->op), spelling(outer.op));
  }
}

void lintNegatedOperand(const LintContext& lint, const syntax::BinaryExpr& binary) {
  const auto* negation = binary.left->tryAs<syntax::UnaryExpr>();
  if (negation == nullptr || negation->op != syntax::UnaryOp::Not || isInMacro(negation->range.first)) return;
  if (!compares(binary.op) && binary.op != BinaryOp::BitAnd && binary.op != BinaryOp::BitOr) return;
  if (lint.isTruthValue(*negation->operand) || lint.isTruthValue(*binary.right) ||
      (lint.constantOf(*binary.right) == 0 && (testsEquality(binary.op) || isBitwise(binary.op))))
    return;
  lint.warn(Warning::LogicalNotParentheses, {negation->range.first, binary.range},
            "'!' applies only to the left operand of '{}'; add parentheses", spelling(binary.op));
}

bool isPlainDecimal(const syntax::Expr& written) {
  const auto* number = written.tryAs<syntax::NumberExpr>();
  return number != nullptr && !isInMacro(number->range.first) && !number->spelling.starts_with('0');
}

void lintPower(const LintContext& lint, const syntax::BinaryExpr& binary) {
  if (lint.macroDepth > 0 || !isPlainDecimal(*binary.left) || !isPlainDecimal(*binary.right)) return;
  const Wide base = lint.constantOf(*binary.left).value_or(0);
  const Wide exponent = lint.constantOf(*binary.right).value_or(0);
  if ((base != 2 && base != 10) || exponent > 64) return;
  lint.warn(Warning::XorUsedAsPow, siteOf(binary), "'^' is exclusive or, so this is {}; did you mean '{}{}'?",
            decimalText(base ^ exponent), base == 2 ? "1 << " : "1e", decimalText(exponent));
}

}  // namespace

void lintPrecedence(const LintContext& lint, const syntax::BinaryExpr& binary) {
  lintInnerOperator(lint, binary, *binary.left);
  lintInnerOperator(lint, binary, *binary.right);
  if (!isInMacro(binary.operatorLocation)) lintNegatedOperand(lint, binary);
  if (binary.op == BinaryOp::BitXor) lintPower(lint, binary);
}

void lintPrecedence(const LintContext& lint, const syntax::ConditionalExpr& conditional) {
  const auto* condition = conditional.condition->tryAs<syntax::BinaryExpr>();
  if (condition == nullptr ||
      (condition->op > BinaryOp::ShiftRight &&
       (!isBitwise(condition->op) || lint.isTruthValue(*condition->left))) ||
      lint.macroDepth > 0 || !lint.isTruthValue(*condition->right))
    return;
  lint.warn(Warning::Parentheses, {conditional.questionLocation, condition->range},
            "'{}' binds more tightly than '?:'; add parentheses", spelling(condition->op));
}

}  // namespace cem
