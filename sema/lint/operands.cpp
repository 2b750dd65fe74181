// Operands that are valid for their operator, but make no sense there.

#include <algorithm>
#include <array>

#include "sema/builtins/library_functions.h"
#include "sema/constants/folding.h"
#include "sema/lint/checks.h"

namespace cem {
namespace {

void lintAddedText(const LintContext& lint, const syntax::BinaryExpr& sum) {
  const bool isTextFirst = sum.left->kind == syntax::Kind::StringExpr;
  if (const auto* literal = (isTextFirst ? sum.left : sum.right)->tryAs<syntax::StringExpr>();
      literal != nullptr && !isInMacro(literal->range.first)) {
    const std::optional<Wide> offset = lint.constantOf(isTextFirst ? *sum.right : *sum.left);
    if (!offset || *offset < 0 || *offset > lint.typeOf(*literal).length)
      lint.warn(Warning::StringPlusInt, siteOf(sum), "adding a number to a string does not append it");
  } else if (sum.right->kind == syntax::Kind::CharExpr) {
    const Type& type = lint.typeOf(*sum.left);
    if (type.isPointer() && type.base->isCharacter())
      lint.warn(Warning::StringPlusInt, siteOf(sum), "adding a character to a string does not append it");
  }
}

/// `sizeof a / sizeof a[0]`
void lintElementCount(const LintContext& lint, const syntax::BinaryExpr& quotient) {
  const auto* whole = writtenAs<syntax::MeasureExpr>(*quotient.left);
  const auto* part = quotient.right->tryAs<syntax::MeasureExpr>();
  if (whole == nullptr || part == nullptr || whole->operand == nullptr || whole->isAlignment ||
      part->isAlignment)
    return;
  const Type& type = lint.typeOf(*whole->operand);
  const std::optional<Wide> divisor = lint.constantOf(*part);
  if (!divisor) return;
  if (type.isPointer() && *divisor == type.base->size &&
      (part->operand != nullptr ? areCompatibleUnqualified(type.base, &lint.typeOf(*part->operand))
                                : !type.base->isVoid() && !type.base->isPointer())) {
    lint.warn(Warning::SizeofPointerDiv, siteOf(quotient),
              "this divides the size of the pointer {}, not that of an array", quoted(&type));
  } else if (type.isArray() && type.base->isScalar() && type.base->size > 1 && *divisor != type.base->size &&
             lint.macroDepth == 0) {
    lint.warn(Warning::SizeofArrayDiv, siteOf(quotient),
              "this is not the number of elements, which have type {}", quoted(type.base));
  }
}

void lintNullBase(const LintContext& lint, const syntax::BinaryExpr& sum) {
  const Expr& base = lint.checked(*sum.left);
  const Expr& other = lint.checked(*sum.right);
  if (other.is(ExprKind::Integer) && other.type->isPointer() && other.isZero() &&
      sum.op == BinaryOp::Subtract)
    lint.warn(Warning::NullPointerSubtraction, siteOf(sum), "subtracting a null pointer is undefined");
  if (base.is(ExprKind::Integer) && base.type->isPointer() && base.isZero() &&
      lint.typeOf(*sum.right).isInteger() && lint.constantOf(*sum.right) != 0)
    lint.warn(Warning::NullPointerArithmetic, siteOf(sum), "arithmetic on a null pointer is undefined");
}

bool hasCallOrStore(const Expr& value) {
  const Expr& inner = withoutConversions(value);
  if (inner.is(ExprKind::Not)) return hasCallOrStore(*inner.operand());
  if (inner.is(ExprKind::Compare)) return hasCallOrStore(*inner.left()) || hasCallOrStore(*inner.right());
  if (!inner.is(ExprKind::Call)) return inner.is(ExprKind::Update) || inner.is(ExprKind::Assign);
  const Symbol* callee = inner.as<CallExpr>().function();
  return callee != nullptr && !callee->flags.has(Flag::Pure) && !callee->flags.has(Flag::Const) &&
         !isLibraryFunction(callee->text());
}

void lintTruthOperands(const LintContext& lint, const syntax::BinaryExpr& binary) {
  if (lint.isTruthValue(*binary.left) && lint.isTruthValue(*binary.right) &&
      hasCallOrStore(lint.checked(*binary.left)) && hasCallOrStore(lint.checked(*binary.right)))
    lint.warn(Warning::BitwiseInsteadOfLogical, siteOf(binary),
              "'{0}' always evaluates both truth values; did you mean '{0}{0}'?", spelling(binary.op));
}

void lintLeftOfComma(const LintContext& lint, const syntax::Expr& left) {
  const Expr& value = lint.checked(left);
  const bool isPlaceholder = value.isConstant() && (value.isZero() || left.kind != syntax::Kind::NumberExpr);
  if (!value.hasEffects() && value.type->isScalar() && !value.type->isVolatile() && !isPlaceholder &&
      !isInMacro(left.range.first) && !isInMacro(left.range.last))
    lint.warn(Warning::UnusedValue, left.range, "the left operand of ',' has no effect");
}

void lintStoreIntoLiteral(const LintContext& lint, const Expr& target) {
  const Expr* object = targetOfPointer(*target.operand(), &lint.origins).object;
  if (object != nullptr && object->is(ExprKind::String))
    lint.warn(Warning::StringopOverflow, target.range,
              "this changes a string literal, which may be read-only");
}

/// An element through a pointer that can lead to only one object.
void lintPointedElement(const LintContext& lint, const syntax::IndexExpr& subscript, const Symbol& pointer,
                        Wide index) {
  const Expr* origin = lint.origins.find(pointer);
  const std::optional<Wide> room =
      origin != nullptr ? targetOfPointer(*origin, &lint.origins).room() : std::nullopt;
  const Type& element = *pointer.type->base;
  if (room && element.isScalar() && element.size != 0 && index >= *room / element.size)
    lint.warn(Warning::ArrayBounds, subscript.index->range,
              "index {} is outside the {} bytes that '{}' points at", decimalText(index), decimalText(*room),
              pointer.text());
}

/// Old code ends a struct with an array of one element, and allocates more.
bool mayBeLonger(const Expr& array) {
  if (!array.is(ExprKind::Member))
    return !array.is(ExprKind::Variable) && !array.is(ExprKind::Dereference) && !array.is(ExprKind::String);
  return array.type->length <= 1;
}

/// These have no effect, whether a header says so or not.
bool onlyComputes(const Symbol& function) {
  constexpr auto names =
      std::to_array<std::string_view>({"abs", "fabs", "memcmp", "strchr", "strcmp", "strlen", "strncmp",
                                       "strrchr", "strstr", "tolower", "toupper"});
  return function.flags.has(Flag::Pure) || function.flags.has(Flag::Const) ||
         (function.linkage == Linkage::External && !function.isDefined &&
          std::ranges::count(names, function.text()) != 0);
}

bool endsInComputing(const syntax::Expr& written, const Expr& value) {
  switch (value.kind) {
    case ExprKind::Comma:
    case ExprKind::Logical:
      return written.kind == syntax::Kind::BinaryExpr && !value.right()->hasEffects() &&
             !value.right()->isConstant();
    case ExprKind::Convert: return written.kind == syntax::Kind::CastExpr && !value.type->isPointer();
    default:
      return value.is(ExprKind::Dereference) || value.is(ExprKind::Compare) ||
             value.is(ExprKind::Arithmetic) || value.is(ExprKind::Not) || value.is(ExprKind::Negate);
  }
}

void lintDiscardedCall(const LintContext& lint, const CallExpr& call) {
  const Symbol* function = call.function();
  if (function == nullptr || call.type->isVoid() || isInMacro(call.range.first) ||
      function->flags.has(Flag::WarnUnusedResult))
    return;
  const std::string_view name = function->text();
  if (name == "malloc" || name == "calloc" || name == "realloc") {
    lint.warn(Warning::UnusedResult, call.range, "the result of '{}' is ignored", name);
  } else if (onlyComputes(*function)) {
    lint.warn(Warning::UnusedValue, call.range, "'{}' has no effect, and its result is not used", name);
  }
}

}  // namespace

void lintArithmetic(const LintContext& lint, const syntax::BinaryExpr& binary) {
  if (const Expr& result = lint.checked(binary);
      result.type->isFloating() && result.is(ExprKind::Arithmetic)) {
    if (binary.op == BinaryOp::Divide && lint.constantOf(*binary.right) == 0)
      lint.warn(Warning::DivisionByZero, siteOf(binary),
                "division by an integer zero; write '0.0' if that is meant");
    return lintRoundedOperand(lint, binary, *result.type);
  }
  if (binary.op == BinaryOp::Divide) return lintElementCount(lint, binary);
  if (lint.macroDepth > 0) return;
  if (binary.op == BinaryOp::Comma) return lintLeftOfComma(lint, *binary.left);
  if (binary.op == BinaryOp::BitAnd || binary.op == BinaryOp::BitOr) return lintTruthOperands(lint, binary);
  if (isAdditive(binary.op)) lintNullBase(lint, binary);
  if (binary.op == BinaryOp::Add) return lintAddedText(lint, binary);
  if (binary.op == BinaryOp::ShiftLeft && lint.constantOf(*binary.left).value_or(0) < 0 &&
      lint.typeOf(binary).isSigned && lint.sema.dialect.hasC99())
    lint.warn(Warning::ShiftNegativeValue, siteOf(binary),
              "shifting a negative value to the left is undefined");
}

void lintUnary(const LintContext& lint, const syntax::UnaryExpr& unary, bool isAccessed) {
  using syntax::UnaryOp;
  if (lint.macroDepth > 0 || isInMacro(unary.range.first)) return;
  if (unary.op == UnaryOp::Complement && lint.isTruthValue(*unary.operand)) {
    lint.warn(Warning::BoolOperation, unary.range, "'~' of a truth value is always true; did you mean '!'?");
  } else if (steps(unary.op) && lint.typeOf(*unary.operand).isBool()) {
    lint.warn(Warning::BoolOperation, unary.range, "'{}' is applied to a truth value", spelling(unary.op));
  } else if (unary.op == UnaryOp::Dereference && isAccessed) {
    const Expr& pointer = lint.checked(*unary.operand);
    if (pointer.type->isPointer() && pointer.type->base->isVoid())
      lint.warn(Warning::UnusedValue, unary.range, "a 'void *' points at no value");
    if (pointer.is(ExprKind::Integer) && pointer.isZero() && pointer.type->isPointer() &&
        pointer.type->base->isScalar() && !pointer.type->base->isVolatile())
      lint.warn(Warning::NullDereference, unary.range,
                "a null pointer is dereferenced; make the object 'volatile' if that is meant");
  }
}

void lintAssignment(const LintContext& lint, const syntax::AssignExpr& assignment) {
  if (assignment.isCompound) return;
  const Expr& target = lint.checked(*assignment.left);
  if (const Member* field = target.bitField();
      field != nullptr && field->bitWidth == 1 && field->type->isSigned &&
      lint.constantOf(*assignment.right) == 1 && !isInMacro(assignment.right->range.first))
    lint.warn(Warning::SingleBitBitfieldConstantConversion, assignment.right->range,
              "1 becomes -1 in a signed bit-field of one bit");
  if (lint.macroDepth > 0 || isInMacro(assignment.operatorLocation)) return;
  lintStoredLiteral(lint, *assignment.right, *target.type);
  if (const auto* step = assignment.right->tryAs<syntax::UnaryExpr>();
      step != nullptr && steps(step->op) && target.is(ExprKind::Dereference) &&
      lint.areSameObject(*assignment.left, *step->operand))
    lint.warn(Warning::SequencePoint, step->range,
              "this object is changed twice with no sequence point between");
  if (target.is(ExprKind::Dereference) && target.type->isCharacter() && lint.sema.dialect.isoC)
    lintStoreIntoLiteral(lint, target);
  if (target.is(ExprKind::Variable) && lint.areSameObject(*assignment.left, *assignment.right))
    lint.warn(Warning::SelfAssign, {assignment.operatorLocation, assignment.range},
              "'{}' is assigned to itself", target.symbol()->text());
}

/// Sema itself reports a constant index that is beyond even the end of an array with a name.
void lintSubscript(const LintContext& lint, const syntax::IndexExpr& subscript, bool isAccessed) {
  const Expr& written = lint.checked(*subscript.index);
  const Expr* constant = written.is(ExprKind::Variable) ? written.symbol()->constant : &written;
  if (constant == nullptr || !constant->is(ExprKind::Integer) || lint.macroDepth > 0 ||
      isInMacro(subscript.range.last))
    return;
  const Wide index = constant->integer();
  const Expr& array = lint.checked(*subscript.array);
  const Type& type = *array.type;
  if (type.isPointer() && isAccessed && array.is(ExprKind::Variable))
    lintPointedElement(lint, subscript, *array.symbol(), index);
  if (!type.isArray() || type.length == 0 || mayBeLonger(array)) return;
  const bool isOutside = index < 0 || index > type.length;
  if (isOutside ? !array.is(ExprKind::Variable) || constant != &written : index == type.length && isAccessed)
    lint.warn(Warning::ArrayBounds, subscript.index->range, "index {} is outside an array of type {}",
              decimalText(index), quoted(&type));
}

/// Sema itself reports a statement that has no effect at all.
void lintDiscarded(const LintContext& lint, const syntax::Expr& discarded) {
  if (discarded.kind == syntax::Kind::AssignExpr || lint.macroDepth > 0) return;
  const Expr& value = lint.checked(discarded);
  if (value.is(ExprKind::Call)) return lintDiscardedCall(lint, value.as<CallExpr>());
  if (value.hasEffects() && value.type->isScalar() && endsInComputing(discarded, value) &&
      !value.type->isVolatile() && !isInMacro(value.location) && !isInMacro(discarded.range.first))
    lint.warn(Warning::UnusedValue, {value.location, discarded.range},
              "the result of this operator is not used");
}

void lintStepEffect(const LintContext& lint, const syntax::Expr& step) {
  const Expr& value = lint.checked(step);
  if (!value.hasEffects() && value.type->isScalar() && !value.type->isVolatile() && lint.macroDepth == 0 &&
      !isInMacro(step.range.first))
    lint.warn(Warning::UnusedValue, step.range, "the step of this loop changes nothing");
}

void lintSizeof(const LintContext& lint, const syntax::MeasureExpr& measure) {
  if (measure.operand == nullptr || measure.isAlignment || lint.macroDepth > 0 ||
      isInMacro(measure.range.first))
    return;
  const Expr& operand = lint.checked(*measure.operand);
  const auto* sum = writtenAs<syntax::BinaryExpr>(*measure.operand);
  if ((operand.is(ExprKind::Update) || operand.is(ExprKind::Assign)) && !isInMacro(operand.location))
    lint.warn(Warning::UnevaluatedExpression, operand.range,
              "the operand of 'sizeof' is not evaluated, so nothing changes");
  if (sum != nullptr && operand.is(ExprKind::PointerAdd) && lint.typeOf(*sum->left).isArray())
    lint.warn(Warning::SizeofArrayDecay, siteOf(*sum), "this is the size of the pointer {}, not of the array",
              quoted(operand.type));
}

}  // namespace cem
