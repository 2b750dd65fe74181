#include "sema/check/expressions/expressions.h"

#include "sema/builtins/builtins.h"
#include "sema/check/declarations/initializers.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/complex.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/members.h"
#include "sema/check/expressions/names.h"
#include "sema/check/expressions/operators.h"
#include "sema/check/expressions/type_queries.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/jumps.h"
#include "sema/check/statements/statements.h"
#include "sema/constants/literals.h"
#include "sema/vectors/vector_builtins.h"

namespace cem {
namespace {

Expr* locatedAt(Expr* expression, SourceLoc location) {
  expression->location = location;
  return expression;
}

Expr* checkUnary(Sema& sema, const syntax::UnaryExpr& unary) {
  using syntax::UnaryOp;
  const bool isPostfix = unary.op == UnaryOp::PostIncrement || unary.op == UnaryOp::PostDecrement;
  const SourceLoc location = isPostfix ? unary.range.last : unary.range.first;
  Expr* operand = checkExpression(sema, *unary.operand);
  switch (unary.op) {
    case UnaryOp::Plus:
    case UnaryOp::Negate:
    case UnaryOp::Complement:
      return locatedAt(applyUnary(sema, unary.op, valueOf(sema, operand), location), location);
    case UnaryOp::Not: {
      Expr* condition = conditionOf(sema, valueOf(sema, operand));
      return condition->isError() ? condition : sema.build.logicalNot(condition);
    }
    case UnaryOp::AddressOf: return applyAddressOf(sema, operand, location);
    case UnaryOp::Dereference:
      return locatedAt(applyDereference(sema, valueOf(sema, operand), location), location);
    case UnaryOp::Extension: return operand;
    case UnaryOp::Real:
    case UnaryOp::Imaginary:
      if (operand->type->isArithmetic()) return partOfNumber(sema, operand, unary.op == UnaryOp::Imaginary);
      return applyUnary(sema, unary.op, operand, location);
    default: return locatedAt(applyIncrement(sema, unary.op, operand, location), location);
  }
}

Expr* checkLogical(Sema& sema, const syntax::BinaryExpr& binary) {
  Expr* left = conditionOf(sema, checkValue(sema, *binary.left));
  const Deeper skipped(sema.unevaluatedDepth,
                       left->isConstant() && left->isZero() == (binary.op == BinaryOp::LogicalAnd));
  Expr* right = conditionOf(sema, checkValue(sema, *binary.right));
  return left->isError() || right->isError() ? sema.build.error()
                                             : sema.build.logical(binary.op, left, right);
}

Expr* checkBinary(Sema& sema, const syntax::BinaryExpr& binary) {
  if (binary.op == BinaryOp::LogicalAnd || binary.op == BinaryOp::LogicalOr)
    return checkLogical(sema, binary);
  Expr* left = checkValue(sema, *binary.left);
  Expr* right = checkValue(sema, *binary.right);
  if (binary.op == BinaryOp::Comma) return sema.build.sequence(left, right);
  return locatedAt(applyBinary(sema, binary.op, left, right, binary.operatorLocation),
                   binary.operatorLocation);
}

Expr* checkAssignment(Sema& sema, const syntax::AssignExpr& assignment) {
  Expr* object = checkExpression(sema, *assignment.left);
  Expr* value = checkValue(sema, *assignment.right);
  const SourceLoc location = assignment.operatorLocation;
  return locatedAt(assignment.isCompound
                       ? applyCompoundAssignment(sema, assignment.op, object, value, location)
                       : applyAssignment(sema, object, value, location),
                   location);
}

Expr* checkConditional(Sema& sema, const syntax::ConditionalExpr& conditional) {
  Expr* setup = nullptr;
  Expr* tested = checkValue(sema, *conditional.condition);
  if (conditional.whenTrue == nullptr && tested->type->isScalar() && !sema.isInStaticInitializer) {
    tested = sema.build.saved(promoted(sema, tested), setup);
  }
  Expr* condition = conditionOf(sema, tested);
  const auto checkArm = [&](const syntax::Expr* arm, bool isForZero) {
    const Deeper skipped(sema.unevaluatedDepth, condition->isConstant() && condition->isZero() != isForZero);
    return arm != nullptr ? checkValue(sema, *arm) : tested;
  };
  Expr* whenTrue = checkArm(conditional.whenTrue, false);
  Expr* whenFalse = checkArm(conditional.whenFalse, true);
  return sema.build.sequence(
      setup, applyConditional(sema, condition, whenTrue, whenFalse, conditional.questionLocation));
}

Expr* checkCast(Sema& sema, const syntax::CastExpr& cast) {
  const SizedType target = resolveTypeName(sema, *cast.type);
  Expr* value = checkValue(sema, *cast.operand);
  return sema.build.sequence(target.sizes,
                             castTo(sema, value, target.type, {cast.range.first, value->range}));
}

Expr* checkLabelAddress(Sema& sema, const syntax::LabelAddressExpr& address) {
  if (sema.function == nullptr)
    return sema.fail(address.range, "the address of a label can be taken only inside a function");
  return sema.build.integer(labelAddress(sema, address.label), sema.types.voidPointer());
}

/// What is seldom met stays out of the frame of the function that recurs.
[[gnu::noinline]] Expr* checkRareExpression(Sema& sema, const syntax::Expr& expression) {
  using syntax::Kind;
  switch (expression.kind) {
    case Kind::CharExpr: return checkCharacter(sema, expression.as<syntax::CharExpr>());
    case Kind::StringExpr: return checkString(sema, expression.as<syntax::StringExpr>());
    case Kind::ConditionalExpr: return checkConditional(sema, expression.as<syntax::ConditionalExpr>());
    case Kind::MeasureExpr: return checkMeasure(sema, expression.as<syntax::MeasureExpr>());
    case Kind::CompoundLiteralExpr:
      return checkCompoundLiteral(sema, expression.as<syntax::CompoundLiteralExpr>());
    case Kind::GenericExpr: return checkGeneric(sema, expression.as<syntax::GenericExpr>());
    case Kind::StatementExpr: return checkStatementExpression(sema, expression.as<syntax::StatementExpr>());
    case Kind::LabelAddressExpr: return checkLabelAddress(sema, expression.as<syntax::LabelAddressExpr>());
    case Kind::VaArgExpr: {
      const auto& pair = expression.as<syntax::VaArgExpr>();
      return pair.convertsVector ? checkVectorConversion(sema, pair) : checkVaArg(sema, pair);
    }
    case Kind::OffsetofExpr: return checkOffsetof(sema, expression.as<syntax::OffsetofExpr>());
    case Kind::TypesCompatibleExpr:
      return checkTypesCompatible(sema, expression.as<syntax::TypesCompatibleExpr>());
    case Kind::InitializerList:
      return sema.fail(expression.range, "a list in braces can stand only in an initializer");
    default: return sema.build.error();
  }
}

Expr* checkByKind(Sema& sema, const syntax::Expr& expression) {
  using syntax::Kind;
  switch (expression.kind) {
    case Kind::NameExpr: return checkName(sema, expression.as<syntax::NameExpr>());
    case Kind::NumberExpr: return checkNumber(sema, expression.as<syntax::NumberExpr>());
    case Kind::UnaryExpr: return checkUnary(sema, expression.as<syntax::UnaryExpr>());
    case Kind::BinaryExpr: return checkBinary(sema, expression.as<syntax::BinaryExpr>());
    case Kind::AssignExpr: return checkAssignment(sema, expression.as<syntax::AssignExpr>());
    case Kind::CastExpr: return checkCast(sema, expression.as<syntax::CastExpr>());
    case Kind::CallExpr: return checkCall(sema, expression.as<syntax::CallExpr>());
    case Kind::IndexExpr: return checkIndex(sema, expression.as<syntax::IndexExpr>());
    case Kind::MemberExpr: return checkMember(sema, expression.as<syntax::MemberExpr>());
    default: return checkRareExpression(sema, expression);
  }
}

}  // namespace

Expr* checkExpression(Sema& sema, const syntax::Expr& expression) {
  Expr* result = checkByKind(sema, withoutParentheses(expression));
  result->range = expression.range;
  if (!result->location.isValid()) result->location = expression.range.first;
  if (sema.observer != nullptr) sema.observer->onExpression(expression, *result);
  return result;
}

Expr* checkValue(Sema& sema, const syntax::Expr& expression) {
  return valueOf(sema, checkExpression(sema, expression));
}

Expr* checkCondition(Sema& sema, const syntax::Expr& expression) {
  if (const auto* assignment = expression.tryAs<syntax::AssignExpr>();
      assignment != nullptr && !assignment->isCompound) {
    sema.diagnostics.warning(
        Warning::Parentheses, {assignment->operatorLocation, expression.range},
        "the result of an assignment is used as a condition; write '==', or add parentheses");
  }
  return conditionOf(sema, checkValue(sema, expression));
}

Expr* checkIntegerConstant(Sema& sema, const syntax::Expr& expression, std::string_view role) {
  Expr* value = asConstant(sema.function, [&] { return checkValue(sema, expression); });
  if (value->is(ExprKind::Integer) && value->type->isInteger()) {
    if (sema.observer != nullptr) sema.observer->onConstant(expression);
    return value;
  }
  if (value->isError()) return nullptr;
  if (value->type->isInteger()) {
    sema.diagnostics.error(expression.range, "{} is not an integer constant expression", role);
  } else {
    sema.diagnostics.error(expression.range, "{} must be an integer, not {}", role, quoted(value->type));
  }
  return nullptr;
}

Expr* objectOf(Sema& sema, Symbol* symbol) {
  Builder& build = sema.build;
  if (symbol->values != nullptr) [[unlikely]] {
    if (symbol->values->address >= 0)
      return build.dereference(build.integer(symbol->values->address, sema.types.pointerTo(symbol->type)));
    // It is no lvalue, since a store would pull the frame from under the function.
    if (symbol->flags.has(Flag::StackPointer))
      return build.cast(build.leaf(ExprKind::StackPointer, sema.types.voidPointer()), symbol->type);
  }
  if (symbol->target == nullptr) return build.variable(symbol);
  if (symbol->kind != SymbolKind::Automatic) {
    symbol->target->isUsed = true;
    Expr* entity = build.variable(symbol->target);
    entity->type = symbol->type;
    return entity;
  }
  Expr* room = valueOf(sema, build.variable(symbol->target));
  return build.dereference(alignedPointer(sema, room, std::max(symbol->alignment, symbol->type->alignment),
                                          sema.types.pointerTo(symbol->type)));
}

Expr* alignedPointer(Sema& sema, Expr* pointer, std::uint32_t alignment, const Type* type) {
  Builder& build = sema.build;
  if (alignment <= sema.model.greatestAlignment()) return build.convert(pointer, type);
  // The pointer is moved, not made from an integer, so that back ends still know which object it is in.
  Expr* bytes = build.convert(pointer, sema.types.pointerTo(sema.types.basic(TypeKind::Char)));
  Expr* gap = build.arithmeticWith(BinaryOp::BitAnd,
                                   build.negate(build.convert(bytes, sema.types.sizeType())), alignment - 1);
  return build.convert(build.pointerAdd(BinaryOp::Add, bytes, gap), type);
}

}  // namespace cem
