// Values that are tested for truth, but were hardly meant to be.

#include "sema/lint/checks.h"

namespace cem {
namespace {

bool isOtherThanTruth(std::optional<Wide> constant) { return constant && *constant != 0 && *constant != 1; }

void lintTestedOperation(const LintContext& lint, const syntax::BinaryExpr& binary) {
  if (binary.op != BinaryOp::Multiply && binary.op != BinaryOp::ShiftLeft) return;
  const Expr& value = lint.checked(binary);
  const bool isOfLiterals = binary.op == BinaryOp::ShiftLeft &&
                            binary.left->kind == syntax::Kind::NumberExpr &&
                            !isInMacro(binary.left->range.first);
  if (isInMacro(binary.operatorLocation) || (!value.is(ExprKind::Arithmetic) && !isOfLiterals) ||
      !value.type->isInteger())
    return;
  if (binary.op == BinaryOp::Multiply || value.type->isSigned) {
    lint.warn(Warning::IntInBoolContext, siteOf(binary),
              "the result of '{}' is used as a condition; did you mean '{}'?", spelling(binary.op),
              binary.op == BinaryOp::Multiply ? "&&" : "<");
  }
}

/// Whether both are one test of objects and constants.
bool areSameTest(const LintContext& lint, const syntax::Expr& left, const syntax::Expr& right) {
  const auto* first = writtenAs<syntax::BinaryExpr>(left);
  const auto* second = writtenAs<syntax::BinaryExpr>(right);
  if (first != nullptr && second != nullptr)
    return first->op == second->op && areSameTest(lint, *first->left, *second->left) &&
           areSameTest(lint, *first->right, *second->right);
  const std::optional<Wide> constant = lint.constantOf(left);
  return constant ? constant == lint.constantOf(right) : lint.areSameObject(left, right);
}

}  // namespace

void lintRepeatedCondition(const LintContext& lint, const syntax::IfStmt& statement) {
  constexpr unsigned furthest = 32;
  if (lint.checked(*statement.condition).isConstant()) return;
  const syntax::IfStmt* later = &statement;
  for (unsigned count = 0; count < furthest && later->whenFalse != nullptr; ++count) {
    later = later->whenFalse->tryAs<syntax::IfStmt>();
    if (later == nullptr || lint.checked(*later->condition).hasEffects()) return;
    if (areSameTest(lint, *statement.condition, *later->condition))
      return lint.warn(Warning::DuplicatedCond, later->condition->range,
                       "an earlier 'if' has taken this condition");
  }
}

void lintNonnullTest(const LintContext& lint, const syntax::Expr& pointer) {
  const AttributeValues* values = lint.function != nullptr ? lint.function->symbol->values : nullptr;
  const Symbol* symbol =
      values != nullptr && values->nonNullArguments != 0 ? lint.symbolOf(pointer) : nullptr;
  if (symbol == nullptr || !symbol->type->isPointer() || symbol->isAddressTaken ||
      lint.origins.isChanged(*symbol))
    return;
  const auto parameters = lint.function->parameters;
  for (std::size_t index = 0; index < std::min<std::size_t>(parameters.size(), 64); ++index) {
    if (parameters[index].symbol == symbol && (values->nonNullArguments >> index & 1) != 0)
      lint.warn(Warning::NonnullCompare, pointer.range,
                "'{}' is declared 'nonnull', so this test may be dropped", symbol->text());
  }
}

/// `#pragma weak` takes effect only at the end of the unit.
bool mayBeWeak(const LintContext& lint, const Symbol& symbol) {
  return symbol.flags.has(Flag::Weak) || (lint.sema.hasWeakPragmas() && symbol.linkage == Linkage::External);
}

std::string_view nameOfKnownAddress(const LintContext& lint, const syntax::Expr& written) {
  const syntax::Expr* operand = operandOf(syntax::UnaryOp::AddressOf, written);
  const Expr& object = lint.checked(operand != nullptr ? *operand : written);
  if ((operand == nullptr && object.type->kind < TypeKind::Array) || isInMacro(written.range.first))
    return {};
  if (writtenAs<syntax::MemberExpr>(operand != nullptr ? *operand : written) != nullptr &&
      object.is(ExprKind::Member) && !isInMacro(written.range.last))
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
  lintNonnullTest(lint, condition);
  if (const std::string_view name = nameOfKnownAddress(lint, condition); !name.empty()) {
    lint.warn(Warning::Address, condition.range, "the address of '{}' is always true{}", name,
              lint.typeOf(condition).isFunction() ? "; did you mean to call it?" : "");
  }
}

void lintControllingExpression(const LintContext& lint, const syntax::Expr& condition) {
  if (const auto* update = condition.tryAs<syntax::AssignExpr>();
      update != nullptr && update->isCompound && update->op == BinaryOp::BitOr)
    lint.warn(Warning::Parentheses, {update->operatorLocation, condition.range},
              "the result of '|=' is used as a condition; write '!=', or add parentheses");
  const auto* binary = writtenAs<syntax::BinaryExpr>(condition);
  if (binary == nullptr || lint.macroDepth > 0 || isInMacro(condition.range.first) ||
      isInMacro(binary->operatorLocation))
    return;
  if (binary->op == BinaryOp::Equal && binary != &condition) {
    const Expr& left = lint.checked(*binary->left);
    if (left.isLvalue() && left.type->isScalar() && !left.type->isConst())
      lint.warn(Warning::ParenthesesEquality, siteOf(*binary),
                "these parentheses suggest an assignment; drop them, or write '='");
  } else if (binary->op == BinaryOp::BitOr && binary->right->kind <= syntax::Kind::NumberExpr &&
             !isInMacro(binary->right->range.first) && lint.constantOf(*binary->right).value_or(0) != 0 &&
             !lint.checked(condition).isConstant()) {
    lint.warn(Warning::TautologicalCompare, siteOf(*binary),
              "'|' with a constant is always true; did you mean '&'?");
  }
}

void lintLogicalOperands(const LintContext& lint, const syntax::BinaryExpr& logical) {
  for (const syntax::Expr* operand : {logical.left, logical.right}) {
    if (operand->kind == syntax::Kind::NameExpr && isOtherThanTruth(lint.constantOf(*operand)) &&
        lint.enumOf(lint.checked(*operand)) != nullptr)
      return lint.warn(Warning::IntInBoolContext, operand->range,
                       "this enumerator is always true; is a comparison missing?");
  }
  if (!isOtherThanTruth(lint.constantOf(*logical.right))) return;
  const Type& left = lint.typeOf(*logical.left);
  if (!left.isInteger() || left.isBool()) return;
  lint.warn(Warning::ConstantLogicalOperand, siteOf(logical),
            "the constant after '{}' is always true; did you mean '{}'?", spelling(logical.op),
            spelling(logical.op).substr(1));
}

}  // namespace cem
