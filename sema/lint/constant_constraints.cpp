// Sema takes for a constant whatever it can fold. ISO C lists what a constant may be made of (C17 6.6).

#include "sema/constants/folding.h"
#include "sema/lint/constraints.h"

namespace cem {
namespace {

bool shiftsOutOfRange(const LintContext& lint, const syntax::BinaryExpr& binary) {
  const Type& type = lint.typeOf(binary);
  if (!isShift(binary.op) || lint.sema.unevaluatedDepth > 0 || !type.isInteger()) return false;
  if (lint.constantOf(*binary.right).value_or(0) >= type.width()) return true;
  return binary.op == BinaryOp::ShiftLeft && type.isSigned && lint.sema.dialect.hasC99() &&
         lint.constantOf(binary).value_or(0) < 0;
}

const syntax::Expr* foreignOperandOf(const LintContext& lint, const syntax::BinaryExpr& binary,
                                     bool isEvaluated) {
  if (isEvaluated && shiftsOutOfRange(lint, binary)) return &binary;
  if (const syntax::Expr* left = foreignOperand(lint, *binary.left, isEvaluated)) return left;
  const bool isDecided =
      isLogical(binary.op) && (lint.constantOf(*binary.left) == 0) == (binary.op == BinaryOp::LogicalAnd);
  return foreignOperand(lint, *binary.right, isEvaluated && !isDecided);
}

const syntax::Expr* foreignOperandOf(const LintContext& lint, const syntax::ConditionalExpr& choice,
                                     bool isEvaluated) {
  if (const syntax::Expr* condition = foreignOperand(lint, *choice.condition, isEvaluated)) return condition;
  const bool holds = lint.constantOf(*choice.condition) != 0;
  // `__builtin_constant_p` is there to choose between a constant and what is none.
  if (choice.whenTrue == nullptr || writtenAs<syntax::CallExpr>(*choice.condition) != nullptr) return nullptr;
  const syntax::Expr* first = foreignOperand(lint, *choice.whenTrue, isEvaluated && holds);
  return first != nullptr ? first : foreignOperand(lint, *choice.whenFalse, isEvaluated && !holds);
}

bool isKnownAtLoadTime(const Expr& value) {
  if (value.isError() || value.isConstant()) return true;
  return (value.type->kind >= TypeKind::Array ? constantAddressOf(&value) : constantAddress(&value))
      .has_value();
}

}  // namespace

const syntax::Expr* foreignOperand(const LintContext& lint, const syntax::Expr& written, bool isEvaluated) {
  using syntax::Kind;
  const syntax::Expr& inner = withoutParentheses(written);
  const Expr& value = lint.checked(inner);
  if (value.isError()) return nullptr;
  if (!value.type->isInteger()) return &inner;
  switch (inner.kind) {
    case Kind::NameExpr:
      return value.is(ExprKind::Variable) && !value.symbol()->flags.has(Flag::Constexpr) ? &inner : nullptr;
    case Kind::AssignExpr:
    case Kind::IndexExpr: return &inner;
    case Kind::MemberExpr: return lint.sema.dialect.hasC23() ? nullptr : &inner;
    case Kind::CallExpr: return value.is(ExprKind::Call) ? &inner : nullptr;
    case Kind::UnaryExpr: {
      const auto& unary = inner.as<syntax::UnaryExpr>();
      return unary.op == syntax::UnaryOp::Extension ? nullptr
                                                    : foreignOperand(lint, *unary.operand, isEvaluated);
    }
    case Kind::CastExpr: {
      const syntax::Expr& operand = withoutParentheses(*inner.as<syntax::CastExpr>().operand);
      const bool isPlain =
          operand.kind == Kind::NumberExpr || (operand.kind == Kind::NameExpr && lint.sema.dialect.hasC23());
      return isPlain ? nullptr : foreignOperand(lint, operand, isEvaluated);
    }
    case Kind::BinaryExpr: return foreignOperandOf(lint, inner.as<syntax::BinaryExpr>(), isEvaluated);
    case Kind::ConditionalExpr:
      return foreignOperandOf(lint, inner.as<syntax::ConditionalExpr>(), isEvaluated);
    default: return nullptr;
  }
}

void constrainIntegerConstant(const LintContext& lint, const syntax::Expr& written) {
  if (const syntax::Expr* operand = foreignOperand(lint, written))
    forbid(lint, operand->range, "this operand in an integer constant expression");
}

void constrainStaticValue(const LintContext& lint, const syntax::Expr& written) {
  const syntax::Expr& inner = withoutParentheses(written);
  if (const auto* list = inner.tryAs<syntax::InitializerList>()) {
    for (const syntax::InitializerItem& item : list->items) constrainStaticValue(lint, *item.value);
  } else if (const auto* cast = inner.tryAs<syntax::CastExpr>()) {
    constrainStaticValue(lint, *cast->operand);
  } else if (const auto* binary = inner.tryAs<syntax::BinaryExpr>();
             binary != nullptr && !isLogical(binary->op)) {
    if (shiftsOutOfRange(lint, *binary))
      return forbid(lint, siteOf(*binary), "a shift that overflows in a constant");
    constrainStaticValue(lint, *binary->left);
    constrainStaticValue(lint, *binary->right);
  } else if (inner.kind == syntax::Kind::CompoundLiteralExpr) {
    if (!lint.typeOf(inner).isArray() && !lint.sema.dialect.hasC23())
      forbid(lint, inner.range, "a compound literal as this initializer");
  } else if (operandOf(syntax::UnaryOp::Dereference, inner) != nullptr && lint.typeOf(inner).isScalar()) {
    forbid(lint, inner.range, "reading an object in a constant");
  }
}

/// C89 wants constants for the parts of any object.
void constrainList(const LintContext& lint, const syntax::InitializerList& list) {
  if (lint.sema.dialect.hasC99() || lint.sema.isInStaticInitializer) return;
  for (const syntax::InitializerItem& item : list.items) {
    if (!isKnownAtLoadTime(lint.checked(*item.value)))
      return forbid(lint, item.value->range, "a value in braces that is no constant before C99");
  }
}

}  // namespace cem
