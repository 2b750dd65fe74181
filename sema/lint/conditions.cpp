// Values that are tested for truth, but were hardly meant to be.

#include "sema/lint/checks.h"

namespace cem {
namespace {

bool isOtherThanTruth(std::optional<Wide> constant) { return constant && *constant != 0 && *constant != 1; }

void lintTestedOperation(const LintContext& lint, const syntax::BinaryExpr& binary) {
  if (binary.op != BinaryOp::Multiply && binary.op != BinaryOp::ShiftLeft) return;
  const Expr& value = lint.checked(binary);
  if (isInMacro(binary.operatorLocation) || !value.is(ExprKind::Arithmetic) || !value.type->isInteger())
    return;
  if (binary.op == BinaryOp::Multiply || value.type->isSigned) {
    lint.warn(Warning::IntInBoolContext, siteOf(binary),
              "the result of '{}' is used as a condition; did you mean '{}'?", spelling(binary.op),
              binary.op == BinaryOp::Multiply ? "&&" : "<");
  }
}

}  // namespace

/// `#pragma weak` takes effect only at the end of the unit.
bool mayBeWeak(const LintContext& lint, const Symbol& symbol) {
  return symbol.flags.has(Flag::Weak) || (lint.sema.hasWeakPragmas() && symbol.linkage == Linkage::External);
}

std::string_view nameOfKnownAddress(const LintContext& lint, const syntax::Expr& written) {
  const syntax::Expr* operand = operandOf(syntax::UnaryOp::AddressOf, written);
  const Expr& object = lint.checked(operand != nullptr ? *operand : written);
  if ((operand == nullptr && object.type->kind < TypeKind::Array) || isInMacro(written.range.first))
    return {};
  if (object.is(ExprKind::Member) && operand == nullptr && !isInMacro(written.range.last))
    return object.as<MemberExpr>().member->name->name();
  if (!object.is(ExprKind::Variable)) return {};
  return mayBeWeak(lint, *object.symbol()) ? "" : object.symbol()->text();
}

void lintCondition(const LintContext& lint, const syntax::Expr& condition) {
  if (lint.macroDepth > 0 || isInMacro(condition.range.first)) return;
  if (const auto* binary = writtenAs<syntax::BinaryExpr>(condition))
    return lintTestedOperation(lint, *binary);
  if (const auto* choice = writtenAs<syntax::ConditionalExpr>(condition);
      choice != nullptr && choice->whenTrue != nullptr) {
    if (isOtherThanTruth(lint.constantOf(*choice->whenTrue)) &&
        isOtherThanTruth(lint.constantOf(*choice->whenFalse)))
      lint.warn(Warning::IntInBoolContext, {choice->questionLocation, choice->range},
                "both results of this '?:' are true");
    return;
  }
  if (const std::string_view name = nameOfKnownAddress(lint, condition); !name.empty()) {
    lint.warn(Warning::Address, condition.range, "the address of '{}' is always true{}", name,
              lint.typeOf(condition).isFunction() ? "; did you mean to call it?" : "");
  }
}

void lintControllingExpression(const LintContext& lint, const syntax::Expr& condition) {
  const auto* binary = writtenAs<syntax::BinaryExpr>(condition);
  if (binary == nullptr || lint.macroDepth > 0 || isInMacro(condition.range.first) ||
      isInMacro(binary->operatorLocation))
    return;
  if (binary->op == BinaryOp::Equal && binary != &condition) {
    const Expr& left = lint.checked(*binary->left);
    if (left.isLvalue() && left.type->isScalar() && !left.type->isConst())
      lint.warn(Warning::ParenthesesEquality, siteOf(*binary),
                "these parentheses suggest an assignment; drop them, or write '='");
  } else if (binary->op == BinaryOp::BitOr && binary->right->kind == syntax::Kind::NumberExpr &&
             !isInMacro(binary->right->range.first) && lint.constantOf(*binary->right) != 0 &&
             !lint.checked(condition).isConstant()) {
    lint.warn(Warning::TautologicalCompare, siteOf(*binary),
              "'|' with a constant is always true; did you mean '&'?");
  }
}

void lintLogicalOperands(const LintContext& lint, const syntax::BinaryExpr& logical) {
  const syntax::Expr& right = *logical.right;
  if (right.kind != syntax::Kind::NumberExpr && right.kind != syntax::Kind::CharExpr) return;
  if (isInMacro(right.range.first) || !isOtherThanTruth(lint.constantOf(right))) return;
  const Type& left = lint.typeOf(*logical.left);
  if (!left.isInteger() || left.isBool()) return;
  lint.warn(Warning::ConstantLogicalOperand, siteOf(logical),
            "the constant after '{}' is always true; did you mean '{}'?", spelling(logical.op),
            spelling(logical.op).substr(1));
}

}  // namespace cem
