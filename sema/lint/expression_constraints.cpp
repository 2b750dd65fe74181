#include "sema/check/expressions/conversions.h"
#include "sema/lint/constraints.h"

namespace cem {
namespace {

/// What the value points at, once an array or a function has become a pointer. Null if it is no pointer.
const Type* targetOf(const Expr& value) {
  if (value.type->isFunction()) return value.type;
  return value.type->isPointer() || value.type->isArray() ? value.type->base : nullptr;
}

bool mixesVoidAndFunction(const Expr& left, const Expr& right) {
  const Type* first = targetOf(left);
  const Type* second = targetOf(right);
  if (first == nullptr || second == nullptr || isNullPointerConstant(&left) || isNullPointerConstant(&right))
    return false;
  return (first->isVoid() && second->isFunction()) || (first->isFunction() && second->isVoid());
}

/// Sema lets pointers mix whose targets differ only in `_Atomic`, or in the qualifiers of their elements.
bool differSlightly(const LintContext& lint, const Type& first, const Type& second) {
  if (first.isVoid() || second.isVoid()) return false;
  return first.isAtomic() != second.isAtomic() ||
         (first.isArray() && first.qualifiers != second.qualifiers && !lint.sema.dialect.hasC23());
}

/// C17 6.5.6, 6.5.8, 6.5.9 and 6.5.15.
void constrainTargets(const LintContext& lint, const Site& site, const Expr& left, const Expr& right) {
  const Type* first = targetOf(left);
  const Type* second = targetOf(right);
  if (first != nullptr && second != nullptr && differSlightly(lint, *first, *second))
    forbid(lint, site, fmt::format("mixing pointers to {} and to {}", quoted(first), quoted(second)));
}

/// C17 6.5.8 and 6.5.9.
void constrainComparison(const LintContext& lint, const syntax::BinaryExpr& comparison) {
  const Expr& left = lint.checked(*comparison.left);
  const Expr& right = lint.checked(*comparison.right);
  const Type* first = targetOf(left);
  const Type* second = targetOf(right);
  if (testsEquality(comparison.op)) {
    if (mixesVoidAndFunction(left, right))
      forbid(lint, siteOf(comparison), "comparing 'void *' with a function pointer");
  } else if (first == nullptr || second == nullptr) {
    if (first != second && isNullPointerConstant(first == nullptr ? &left : &right))
      forbid(lint, siteOf(comparison), "an ordered comparison of a pointer with zero");
  } else if (first->isFunction() || second->isFunction()) {
    forbid(lint, siteOf(comparison), "an ordered comparison of function pointers");
  } else if (first->isVoid() != second->isVoid()) {
    forbid(lint, siteOf(comparison), "an ordered comparison of 'void *' with another pointer");
  }
}

/// C17 6.5.15.
void constrainConditional(const LintContext& lint, const syntax::ConditionalExpr& conditional) {
  if (conditional.whenTrue == nullptr) return;
  const Expr& first = lint.checked(*conditional.whenTrue);
  const Expr& second = lint.checked(*conditional.whenFalse);
  constrainTargets(lint, conditional.questionLocation, first, second);
  if (first.type->isVoid() != second.type->isVoid())
    forbid(lint, conditional.questionLocation, "'?:' with only one 'void' operand");
  if (mixesVoidAndFunction(first, second))
    forbid(lint, conditional.questionLocation, "'?:' between 'void *' and a function pointer");
}

/// C17 6.5.4.
void constrainCast(const LintContext& lint, const syntax::CastExpr& cast) {
  const Type& type = lint.typeOf(cast);
  const Expr& operand = lint.checked(*cast.operand);
  if (type.isRecord() && !type.isVector())
    return forbid(lint, cast.range.first, "a cast to a struct or a union");
  const Type* source = targetOf(operand);
  if (type.isPointer() && source != nullptr && source->isFunction() != type.base->isFunction() &&
      !isNullPointerConstant(&operand))
    forbid(lint, cast.range.first, "a cast between a function pointer and an object pointer");
}

/// C17 6.5.3.
void constrainUnary(const LintContext& lint, const syntax::UnaryExpr& unary) {
  using syntax::UnaryOp;
  const Expr& operand = lint.checked(*unary.operand);
  if (operand.type->isComplex() && (steps(unary.op) || unary.op == UnaryOp::Complement))
    forbid(lint, unary.range, fmt::format("'{}' on a complex number", spelling(unary.op)));
  if (unary.op == UnaryOp::AddressOf && operand.is(ExprKind::Variable) && operand.type->isVoid() &&
      operand.type->qualifiers == 0)
    forbid(lint, unary.range, "the address of an object of type 'void'");
}

/// C17 6.4.2.2.
void constrainName(const LintContext& lint, const syntax::NameExpr& name) {
  const std::string_view text = name.identifier->name();
  if (name.identifier->symbol != nullptr) return;
  if (text == "__FUNCTION__" || text == "__PRETTY_FUNCTION__")
    forbid(lint, name.range, fmt::format("'{}'", text));
  if (text == "__func__" && (lint.sema.function == nullptr || !lint.sema.dialect.hasC99()))
    forbid(lint, name.range, "'__func__' outside a function, or before C99");
}

/// C17 6.4.4.
void constrainNumber(const LintContext& lint, const syntax::NumberExpr& number) {
  const std::string_view spelling = number.spelling;
  const Type& type = lint.typeOf(number);
  if (type.isComplex()) forbid(lint, number.range, "an imaginary constant");
  const bool isInterchange =
      type.floatFlavour != 0 || type.kind == TypeKind::Float128 || type.kind == TypeKind::Float16;
  if (type.isFloating() && (spelling.find_first_of("wWqQ") != std::string_view::npos ||
                            (isInterchange && !lint.sema.dialect.hasC23())))
    forbid(lint, number.range, "this suffix");
  const bool mustBeSigned = lint.sema.dialect.hasC99() && !spelling.starts_with('0') &&
                            spelling.find_first_of("uU") == std::string_view::npos;
  if (type.isInteger() && !type.isBitPrecise() &&
      (type.kind >= TypeKind::Int128 || (mustBeSigned && !type.isSigned)))
    forbid(lint, number.range, "a constant that no standard type of its kind can hold");
}

/// C17 6.5.3.4.
void constrainMeasure(const LintContext& lint, const syntax::MeasureExpr& measure) {
  if (measure.operand != nullptr && measure.isAlignment &&
      lint.textFrom(measure.range.first).starts_with("_Alignof"))
    forbid(lint, measure.range, "'_Alignof' of an expression");
}

void constrainBinary(const LintContext& lint, const syntax::BinaryExpr& binary) {
  if (compares(binary.op)) constrainComparison(lint, binary);
  if (compares(binary.op) || binary.op == BinaryOp::Subtract)
    constrainTargets(lint, siteOf(binary), lint.checked(*binary.left), lint.checked(*binary.right));
}

}  // namespace

void constrainExpression(const LintContext& lint, const syntax::Expr& written) {
  using syntax::Kind;
  if (lint.checked(written).isError()) return;
  switch (written.kind) {
    case Kind::NameExpr: return constrainName(lint, written.as<syntax::NameExpr>());
    case Kind::UnaryExpr: return constrainUnary(lint, written.as<syntax::UnaryExpr>());
    case Kind::CastExpr: return constrainCast(lint, written.as<syntax::CastExpr>());
    case Kind::ConditionalExpr: return constrainConditional(lint, written.as<syntax::ConditionalExpr>());
    case Kind::BinaryExpr: return constrainBinary(lint, written.as<syntax::BinaryExpr>());
    case Kind::MeasureExpr: return constrainMeasure(lint, written.as<syntax::MeasureExpr>());
    case Kind::NumberExpr: return constrainNumber(lint, written.as<syntax::NumberExpr>());
    default: return;
  }
}

/// C17 6.5.16.1. Sema itself reports a lost `const` or `volatile`.
void constrainConversion(const LintContext& lint, const Expr& value, const Type& type) {
  if (!type.isPointer()) return;
  if (const syntax::Expr* zero = lint.sourceOfZero(value);
      zero != nullptr && foreignOperand(lint, *zero) != nullptr)
    forbid(lint, value.range, "a null pointer that is no integer constant expression");
  if (!value.type->isPointer()) return;
  const Type& source = *value.type->base;
  const Type& target = *type.base;
  if ((source.qualifiers & ~target.qualifiers & restrictQualifier) != 0)
    forbid(lint, value.range, "a conversion that discards 'restrict'");
  if (differSlightly(lint, source, target))
    forbid(lint, value.range,
           fmt::format("converting {} to {} without a cast", quoted(value.type), quoted(&type)));
}

/// C17 6.3.2.1.
void constrainDecay(const LintContext& lint, const Expr& array) {
  const Expr& whole = *array.wholeObject();
  if (whole.is(ExprKind::Variable) && whole.symbol()->isRegister)
    forbid(lint, array.range, "the address of a 'register' array");
  if (array.is(ExprKind::Member) && !array.isLvalue() && !lint.sema.dialect.hasC99())
    forbid(lint, array.range, "the address of an array that is no lvalue before C99");
}

}  // namespace cem
