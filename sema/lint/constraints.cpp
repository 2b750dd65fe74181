// The constraints of ISO C that sema does not enforce, because GNU C gives a meaning to what breaks them.

#include <algorithm>

#include "sema/check/expressions/conversions.h"
#include "sema/check/statements/function_state.h"
#include "sema/lint/checks.h"

namespace cem {
namespace {

void forbid(const LintContext& lint, const Site& site, std::string_view breach) {
  if (lint.sema.extensionDepth == 0) lint.warn(Warning::Pedantic, site, "ISO C does not allow {}", breach);
}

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
  const bool steps = unary.op >= UnaryOp::PreIncrement && unary.op <= UnaryOp::PostDecrement;
  if (operand.type->isComplex() && (steps || unary.op == UnaryOp::Complement))
    forbid(lint, unary.range, fmt::format("'{}' on a complex number", spelling(unary.op)));
  if (unary.op == UnaryOp::AddressOf && operand.is(ExprKind::Variable) && operand.type->isVoid() &&
      operand.type->qualifiers == 0)
    forbid(lint, unary.range, "the address of an object of type 'void'");
}

bool isInInlineDefinition(const Sema& sema) {
  return sema.function != nullptr && sema.function->symbol->isInlineOnly() && !sema.dialect.gnuInline &&
         !sema.function->symbol->flags.has(Flag::GnuInline);
}

/// C17 6.7.4, paragraph 3.
void constrainName(const LintContext& lint, const syntax::Expr& name) {
  const Symbol* symbol = isInInlineDefinition(lint.sema) ? lint.symbolOf(name) : nullptr;
  if (symbol != nullptr && symbol->linkage == Linkage::Internal)
    forbid(lint, name.range,
           fmt::format("the static '{}' in an inline function with external linkage", symbol->text()));
}

/// C17 6.4.4.
void constrainNumber(const LintContext& lint, const syntax::NumberExpr& number) {
  const std::string_view spelling = number.spelling;
  const Type& type = lint.typeOf(number);
  const bool hasC23 = lint.sema.dialect.hasC23();
  if ((spelling.starts_with("0b") || spelling.starts_with("0B")) && !hasC23)
    forbid(lint, number.range, "a binary constant before C23");
  if (type.isComplex()) forbid(lint, number.range, "an imaginary constant");
  if (!hasC23 &&
      (type.floatFlavour != 0 || type.kind == TypeKind::Float128 || type.kind == TypeKind::Float16))
    forbid(lint, number.range, "this suffix");
  const bool mustBeSigned = lint.sema.dialect.hasC99() && !spelling.starts_with('0') &&
                            spelling.find_first_of("uU") == std::string_view::npos;
  if (type.isInteger() && !type.isBitPrecise() &&
      (type.kind >= TypeKind::Int128 || (mustBeSigned && !type.isSigned)))
    forbid(lint, number.range, "a constant that no standard type of its kind can hold");
}

/// C17 6.5.3.4 and 6.7.5.
void constrainMeasure(const LintContext& lint, const syntax::MeasureExpr& measure) {
  if (measure.operand != nullptr) {
    if (measure.isAlignment && lint.textFrom(measure.range.first).starts_with("_Alignof"))
      forbid(lint, measure.range, "'_Alignof' of an expression");
    return;
  }
  if (!measure.type->specifiers.alignments.empty())
    forbid(lint, measure.type->range, "'_Alignas' in this type name");
  const syntax::Type* derived = measure.type->declarator.type;
  const auto* array = derived != nullptr ? derived->tryAs<syntax::ArrayType>() : nullptr;
  if (array != nullptr && array->length == nullptr)
    forbid(lint, measure.range, "the alignment of an incomplete type");
}

/// C17 6.7.9.
void constrainInitializer(const LintContext& lint, const syntax::Expr& initializer, const Symbol& symbol) {
  const bool isLiteral = writtenAs<syntax::CompoundLiteralExpr>(initializer) != nullptr;
  if (isLiteral &&
      (symbol.type->isArray() || (symbol.kind == SymbolKind::Static && !lint.typeOf(initializer).isArray() &&
                                  !lint.sema.dialect.hasC23())))
    forbid(lint, initializer.range, "a compound literal as this initializer");
  if (!symbol.type->isArray() || writtenAs<syntax::StringExpr>(initializer) == nullptr) return;
  if (initializer.kind == syntax::Kind::ParenExpr)
    forbid(lint, initializer.range, "parentheses around the string for an array");
  const Type& given = lint.typeOf(initializer);
  if (given.isArray() && given.base->size > 1 && !areCompatibleUnqualified(given.base, symbol.type->base))
    forbid(lint, initializer.range, "a wide string for an array of another type");
}

/// C17 6.7.4, paragraph 2.
void constrainParameters(const LintContext& lint, const syntax::Type* derived) {
  const auto* function = derived != nullptr ? derived->tryAs<syntax::FunctionType>() : nullptr;
  if (function == nullptr) return;
  for (const syntax::TypeName* parameter : function->parameters) {
    if (parameter->specifiers.inlineLocation.isValid() || parameter->specifiers.noreturnLocation.isValid())
      forbid(lint, parameter->range, "a function specifier on a parameter");
  }
}

bool shiftsOutOfRange(const LintContext& lint, const syntax::BinaryExpr& binary) {
  if (!isShift(binary.op) || lint.sema.unevaluatedDepth > 0) return false;
  const Type& type = lint.typeOf(binary);
  if (lint.constantOf(*binary.right).value_or(0) >= type.width()) return true;
  return binary.op == BinaryOp::ShiftLeft && type.isSigned && lint.sema.dialect.hasC99() &&
         lint.constantOf(binary).value_or(0) < 0;
}

void constrainType(const LintContext& lint, const Type& type, SourceLoc location) {
  if (type.isComplex() && type.base->isInteger()) forbid(lint, location, "a complex integer");
}

/// The operand that keeps this from being an integer constant expression, or null (C17 6.6, paragraph 6).
const syntax::Expr* foreignOperand(const LintContext& lint, const syntax::Expr& written) {
  using syntax::Kind;
  const syntax::Expr& inner = withoutParentheses(written);
  const Expr& value = lint.checked(inner);
  if (value.isError()) return nullptr;
  if (!value.type->isInteger()) return &inner;
  switch (inner.kind) {
    case Kind::NameExpr:
      return value.is(ExprKind::Variable) && !value.symbol()->flags.has(Flag::Constexpr) ? &inner : nullptr;
    case Kind::IndexExpr: return &inner;
    case Kind::UnaryExpr: {
      const auto& unary = inner.as<syntax::UnaryExpr>();
      return unary.op == syntax::UnaryOp::Extension ? nullptr : foreignOperand(lint, *unary.operand);
    }
    case Kind::CastExpr: {
      const syntax::Expr& operand = withoutParentheses(*inner.as<syntax::CastExpr>().operand);
      const bool isPlain =
          operand.kind == Kind::NumberExpr || (operand.kind == Kind::NameExpr && lint.sema.dialect.hasC23());
      return isPlain ? nullptr : foreignOperand(lint, operand);
    }
    case Kind::BinaryExpr: {
      const auto& binary = inner.as<syntax::BinaryExpr>();
      if (shiftsOutOfRange(lint, binary)) return &inner;
      const syntax::Expr* left = foreignOperand(lint, *binary.left);
      return left != nullptr ? left : foreignOperand(lint, *binary.right);
    }
    case Kind::ConditionalExpr: return foreignOperand(lint, *inner.as<syntax::ConditionalExpr>().condition);
    default: return nullptr;
  }
}

}  // namespace

void lintConstraints(const LintContext& lint, const syntax::Expr& written) {
  using syntax::Kind;
  if (lint.checked(written).isError()) return;
  switch (written.kind) {
    case Kind::NameExpr: return constrainName(lint, written);
    case Kind::UnaryExpr: return constrainUnary(lint, written.as<syntax::UnaryExpr>());
    case Kind::CastExpr: return constrainCast(lint, written.as<syntax::CastExpr>());
    case Kind::ConditionalExpr: return constrainConditional(lint, written.as<syntax::ConditionalExpr>());
    case Kind::BinaryExpr:
      if (compares(written.as<syntax::BinaryExpr>().op))
        constrainComparison(lint, written.as<syntax::BinaryExpr>());
      return;
    case Kind::MeasureExpr: return constrainMeasure(lint, written.as<syntax::MeasureExpr>());
    case Kind::NumberExpr: return constrainNumber(lint, written.as<syntax::NumberExpr>());
    default: return;
  }
}

void lintConstraints(const LintContext& lint, const syntax::Specifiers& specifiers,
                     const syntax::Declarator& declarator, const Symbol& symbol) {
  const Type& type = *symbol.type;
  constrainType(lint, type, symbol.location);
  constrainParameters(lint, declarator.type);
  if (declarator.initializer != nullptr) constrainInitializer(lint, *declarator.initializer, symbol);
  const auto* primitive =
      specifiers.type != nullptr ? specifiers.type->tryAs<syntax::PrimitiveType>() : nullptr;
  if (primitive != nullptr && primitive->keywords == bit(syntax::Primitive::Complex))
    forbid(lint, primitive->range, "'_Complex' without a floating type");
  if (type.isFunction() && declarator.type == nullptr && !specifiers.qualifiers.empty())
    forbid(lint, symbol.location, "a qualified function type");
  if (specifiers.noreturnLocation.isValid() && symbol.kind != SymbolKind::Function)
    forbid(lint, specifiers.noreturnLocation, "'_Noreturn' on what is no function");
  if (specifiers.inlineLocation.isValid() && symbol.kind == SymbolKind::Typedef)
    forbid(lint, specifiers.inlineLocation, "'inline' on a typedef");
  if (symbol.linkage == Linkage::Internal && symbol.isTentative && type.isArray() && !type.isComplete)
    forbid(lint, symbol.location, "a static array without a size");
  if (symbol.kind == SymbolKind::Static && symbol.linkage == Linkage::None && !type.isConst() &&
      isInInlineDefinition(lint.sema))
    forbid(lint, symbol.location, "a static variable in an inline function with external linkage");
}

/// C17 6.5.16.1 and 6.3.2.1. Sema itself reports a lost `const` or `volatile`.
void lintConstraints(const LintContext& lint, const Expr& value, const Type& type) {
  if (!value.type->isPointer() || !type.isPointer()) return;
  if (value.is(ExprKind::Decay) && value.operand()->is(ExprKind::Variable) &&
      value.operand()->symbol()->isRegister)
    forbid(lint, value.range, "the address of a 'register' array");
  const Type& source = *value.type->base;
  const Type& target = *type.base;
  if ((source.qualifiers & ~target.qualifiers & restrictQualifier) != 0)
    forbid(lint, value.range, "a conversion that discards 'restrict'");
  if (source.isVoid() || target.isVoid()) return;
  const bool changesArray =
      source.isArray() && source.qualifiers != target.qualifiers && !lint.sema.dialect.hasC23();
  if (changesArray || source.isAtomic() != target.isAtomic())
    forbid(lint, value.range,
           fmt::format("converting {} to {} without a cast", quoted(value.type), quoted(&type)));
}

/// C17 6.7.2.1.
void lintConstraints(const LintContext& lint, const Tag& record) {
  if (!record.members.empty() && std::ranges::all_of(record.members, [](const Member& member) {
        return member.isPadding() && !member.type->isError();
      }))
    forbid(lint, record.location, "a struct or union without a named member");
  for (const Member& member : record.members) {
    const Type& type = *member.type;
    constrainType(lint, type, member.location);
    if (type.isVariablyModified) forbid(lint, member.location, "a member of a variably modified type");
    if (type.isRecord() && type.tag->hasFlexibleArray && !record.isUnion())
      forbid(lint, member.location, "a member that has a flexible array member");
  }
}

/// C17 6.8.5, paragraph 3.
void lintConstraints(const LintContext& lint, const syntax::ForStmt& loop) {
  const auto* declaration = loop.start != nullptr ? loop.start->tryAs<syntax::Declaration>() : nullptr;
  if (declaration == nullptr || lint.sema.dialect.hasC23()) return;
  for (const syntax::Declarator& declarator : declaration->declarators) {
    if (declarator.type != nullptr && declarator.type->kind == syntax::Kind::FunctionType)
      forbid(lint, declarator.range, "a 'for' loop to declare a function");
  }
  const syntax::Type* type = declaration->specifiers.type;
  if (type == nullptr) return;
  const auto* record = type->tryAs<syntax::RecordType>();
  const auto* enumeration = type->tryAs<syntax::EnumType>();
  if ((record != nullptr && record->hasBody && record->tag) ||
      (enumeration != nullptr && enumeration->hasBody))
    forbid(lint, type->range.first, "a 'for' loop to declare a tag or an enumerator");
}

/// C17 6.9.1 and 6.7.4.
void lintConstraints(const LintContext& lint, const Function& function) {
  const Symbol& symbol = *function.symbol;
  if (symbol.text() == "main" && (symbol.flags.has(Flag::Inline) || symbol.linkage == Linkage::Internal))
    forbid(lint, function.location, "'main' to be inline or static");
  for (const Parameter& parameter : function.parameters) {
    if (parameter.symbol->name == nullptr && !lint.sema.dialect.hasC23())
      forbid(lint, parameter.symbol->location, "a parameter without a name in a definition before C23");
  }
}

void lintConstantExpression(const LintContext& lint, const syntax::Expr& written) {
  if (const syntax::Expr* operand = foreignOperand(lint, written))
    forbid(lint, operand->range, "this operand in an integer constant expression");
}

/// C17 6.7.4, paragraph 7.
void lintUndefinedInlines(const LintContext& lint) {
  if (lint.sema.dialect.gnuInline) return;
  for (const Symbol* symbol : lint.sema.scopes.symbols()) {
    if (symbol->linkage == Linkage::External && symbol->flags.has(Flag::Inline) &&
        !symbol->flags.has(Flag::GnuInline) && !symbol->isDefined)
      forbid(lint, symbol->location, "an inline function that is never defined");
  }
}

}  // namespace cem
