#include "sema/check/expressions/operators.h"

#include <bit>

#include "sema/check/expressions/complex.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/statements/function_state.h"
#include "sema/constants/folding.h"
#include "sema/vectors/vector_operators.h"

namespace cem {
namespace {

/// A binary operator that is being checked.
struct Operation {
  [[nodiscard]] Site site() const { return {location, left->range, right->range}; }
  [[nodiscard]] bool isComparison() const { return op >= BinaryOp::Less; }
  [[nodiscard]] bool isEquality() const { return op == BinaryOp::Equal || op == BinaryOp::NotEqual; }
  [[nodiscard]] bool isShift() const { return op == BinaryOp::ShiftLeft || op == BinaryOp::ShiftRight; }
  [[nodiscard]] bool needsIntegers() const {
    return op == BinaryOp::Remainder || (op >= BinaryOp::ShiftLeft && op <= BinaryOp::BitOr);
  }

  BinaryOp op;
  Expr* left;
  Expr* right;
  SourceLoc location;
};

Expr* invalidOperands(Sema& sema, const Operation& operation) {
  const Type* left = operation.left->type;
  const Type* right = operation.right->type;
  if (left->isError() || right->isError()) return sema.build.error();

  return sema.fail(operation.site(), "invalid operands to '{}' ({} and {})", syntax::spelling(operation.op),
                   quoted(left), quoted(right));
}

bool needsConstant(const Sema& sema) {
  return sema.function == nullptr || sema.function->constantDepth > 0 || sema.isInStaticInitializer;
}

void warnOfOverflow(Sema& sema, const Site& site, const Expr* result) {
  if (sema.unevaluatedDepth > 0) return;
  const Warning kind =
      needsConstant(sema) ? sema.diagnostics.kindOfBreach(Warning::Overflow) : Warning::Overflow;
  sema.diagnostics.warning(kind, site, "overflow in expression; the result is {} with type {}",
                           decimalText(result->integer()), quoted(result->type));
}

/// An overflow that could run is left to run, so that `--check` stops at it. It wraps there as it does here.
bool leavesOverflowToRun(const Sema& sema) {
  return !needsConstant(sema) && sema.model.machine().backEnd.checksOverflow;
}

Expr* checkConstantOperand(Sema& sema, const Operation& operation, Expr* result) {
  const Wide right = operation.right->integer();
  const Type* type = operation.left->type;
  if (operation.isShift()) {
    if (right < 0) sema.diagnostics.warning(Warning::ShiftCount, operation.site(), "shift count is negative");
    if (right >= type->width()) {
      sema.diagnostics.warning(Warning::ShiftCount, operation.site(),
                               "shift count {} is not less than the {} bits of {}", decimalText(right),
                               type->width(), quoted(type));
      // Where it cannot be left to run, every bit is shifted out, as in GNU C.
      if (operation.left->isConstant() && needsConstant(sema)) {
        const bool keepsSign =
            operation.op == BinaryOp::ShiftRight && type->isSigned && operation.left->integer() < 0;
        return sema.build.integer(keepsSign ? -1 : 0, type);
      }
    }
  } else if (right == 0 && (operation.op == BinaryOp::Divide || operation.op == BinaryOp::Remainder)) {
    sema.diagnostics.warning(Warning::DivisionByZero, operation.site(), "division by zero is undefined");
  }
  if (!result->isConstant() || !type->isSigned) return result;
  const Wide left = operation.left->integer();
  // A one that is shifted into the sign bit, and no further, is an idiom.
  const bool losesBits =
      operation.op == BinaryOp::ShiftLeft && left > 0 && right > 0 && left >> (type->width() - right) != 0;
  const bool isRemainder = operation.op == BinaryOp::Remainder;
  if (!losesBits && !overflows(isRemainder ? BinaryOp::Divide : operation.op, left, right, type))
    return result;
  warnOfOverflow(sema, operation.site(), result);
  if (!leavesOverflowToRun(sema) || operation.op == BinaryOp::Divide || isRemainder) return result;
  Expr* unfolded = sema.build.unary(ExprKind::Convert, operation.left, type);
  return sema.build.arithmetic(
      operation.op, unfolded,
      sema.build.convert(operation.right, operation.isShift() ? sema.types.intType() : type));
}

void convertOperands(Sema& sema, Operation& operation) {
  Expr* left = promoted(sema, operation.left);
  Expr* right = promoted(sema, operation.right);
  if (!operation.isShift() &&
      (left->type->kind != right->type->kind || !left->type->isSameVariety(*right->type))) {
    const Type* type = commonType(sema, left->type, right->type);
    left = sema.build.convert(left, type);
    right = sema.build.convert(right, type);
  }
  operation.left = left;
  operation.right = right;
}

/// `(long)&s.b - (long)&s`, or null if it is not such a constant.
Expr* distanceOfAddresses(Sema& sema, const Operation& operation) {
  const Type* type = operation.left->type;
  if (operation.op != BinaryOp::Subtract || !type->isInteger() || operation.right->isConstant())
    return nullptr;
  Expr* distance = sema.build.pointerDistance(operation.left, operation.right);
  return distance->isConstant() ? sema.build.convert(distance, type) : nullptr;
}

Expr* realOperation(Sema& sema, Operation operation) {
  if (operation.needsIntegers() &&
      (operation.left->type->isFloating() || operation.right->type->isFloating())) {
    return invalidOperands(sema, operation);
  }
  if (sema.dialect.restricted && !operation.isEquality() &&
      (operation.left->type->isEnum() || operation.right->type->isEnum())) {
    sema.diagnostics.warning(Warning::Restricted, operation.site(), "'{}' on an enum is not in 1978 C",
                             syntax::spelling(operation.op));
  }
  convertOperands(sema, operation);
  if (sema.isInStaticInitializer) {
    if (Expr* distance = distanceOfAddresses(sema, operation)) return distance;
  }
  Expr* right =
      operation.isShift() ? sema.build.convert(operation.right, sema.types.intType()) : operation.right;
  Expr* result = operation.isComparison() ? sema.build.compare(operation.op, operation.left, right)
                                          : sema.build.arithmetic(operation.op, operation.left, right);

  if (result->is(ExprKind::Integer))
    result->traits |= (operation.left->traits | right->traits) & Expr::fromPointer;
  if (right->is(ExprKind::Integer) && !operation.isComparison() && sema.unevaluatedDepth == 0)
    result = checkConstantOperand(sema, operation, result);
  return result;
}

/// GNU C steps pointers to `void` and to functions by bytes.
bool requireSteppable(Sema& sema, const Type* pointer, const Site& site) {
  const Type* target = pointer->base;
  if (target->isComplete) return true;
  if (target->isVoid() || target->isFunction()) {
    sema.diagnostics.warning(Warning::PointerArith, site, "arithmetic on {} is a GNU extension",
                             quoted(pointer));
    return true;
  }
  sema.diagnostics.error(site, "arithmetic on a pointer to the incomplete type {}", quoted(target));
  return false;
}

Expr* pointerDifference(Sema& sema, const Operation& operation) {
  const Type* target = operation.left->type->base;
  if (!areCompatibleUnqualified(target, operation.right->type->base)) {
    return sema.fail(operation.site(), "{} and {} are not pointers to compatible types",
                     quoted(operation.left->type), quoted(operation.right->type));
  }
  const Expr* sizeless = target->isComplete ? operation.right : operation.left;
  if (!requireSteppable(sema, sizeless->type, operation.site())) return sema.build.error();
  Expr* bytes = sema.build.pointerDistance(operation.left, operation.right);
  if (target->size == 1) return bytes;
  // The division is exact, so a shift gives the same for negative distances too.
  if (std::has_single_bit(target->size))
    return sema.build.arithmeticWith(BinaryOp::ShiftRight, bytes, std::countr_zero(target->size));
  if (target->size == 0 && !target->hasVariableSize())
    return sema.fail(operation.site(), "cannot subtract pointers to {}, which has no size", quoted(target));
  return sema.build.arithmetic(BinaryOp::Divide, bytes,
                               sema.build.convert(sema.build.sizeOf(target), bytes->type));
}

Expr* pointerComparison(Sema& sema, const Operation& operation) {
  Expr* left = operation.left;
  Expr* right = operation.right;
  if (left->type->isFloating() || right->type->isFloating()) return invalidOperands(sema, operation);
  const bool hasNull = isNullPointerConstant(left) || isNullPointerConstant(right);
  if (!left->type->isPointer() || !right->type->isPointer()) {
    if (!isNullPointerConstant(left->type->isPointer() ? right : left)) {
      sema.diagnostics.warning(Warning::IntConversion, operation.site(),
                               "comparison between pointer and integer ({} and {})", quoted(left->type),
                               quoted(right->type));
    }
  } else if (!left->type->base->isVoid() && !right->type->base->isVoid() &&
             !areCompatibleUnqualified(left->type->base, right->type->base)) {
    sema.diagnostics.warning(Warning::CompareDistinctPointerTypes, operation.site(),
                             "comparison of distinct pointer types ({} and {})", quoted(left->type),
                             quoted(right->type));
  }
  const bool convertsLeft = !left->type->isPointer() || isNullPointerConstant(left);
  const Type* type = convertsLeft && right->type->isPointer() ? right->type : left->type;
  left = sema.build.convert(left, type);
  right = sema.build.convert(right, type);
  if (sema.isInStaticInitializer) {
    const Expr* test = hasNull ? conditionOf(sema, left->isConstant() ? right : left)
                               : sema.build.pointerDistance(left, right);
    if (test->isConstant() && (!hasNull || operation.isEquality())) {
      return sema.build.compareWithZero(operation.op, sema.build.integer(test->integer(), test->type));
    }
  }
  return sema.build.compare(operation.op, left, right);
}

/// V7 takes a pointer for an unsigned number wherever it cannot be stepped or compared.
Expr* operationOnAddresses(Sema& sema, Operation operation) {
  sema.diagnostics.warning(Warning::IntConversion, operation.site(), "'{}' takes a pointer as a number",
                           syntax::spelling(operation.op));
  for (Expr** operand : {&operation.left, &operation.right}) {
    if ((*operand)->type->isPointer()) *operand = sema.build.convert(*operand, sema.types.sizeType());
  }
  return realOperation(sema, operation);
}

Expr* pointerOperation(Sema& sema, const Operation& operation) {
  if (operation.left->type->isNullptr || operation.right->type->isNullptr) {
    const Expr* other = operation.left->type->isNullptr ? operation.right : operation.left;
    if (!operation.isEquality() || (!other->type->isPointer() && !isNullPointerConstant(other)))
      return invalidOperands(sema, operation);
  }
  if (operation.isComparison()) return pointerComparison(sema, operation);
  Expr* pointer = operation.left;
  Expr* index = operation.right;
  if (operation.op == BinaryOp::Add && index->type->isPointer()) std::swap(pointer, index);
  if (operation.op == BinaryOp::Subtract && pointer->type->isPointer() && index->type->isPointer())
    return pointerDifference(sema, operation);
  const bool isAdditive = operation.op == BinaryOp::Add || operation.op == BinaryOp::Subtract;
  if (!isAdditive && sema.dialect.seventhEdition) return operationOnAddresses(sema, operation);
  if (!isAdditive || !pointer->type->isPointer() || !index->type->isInteger())
    return invalidOperands(sema, operation);
  if (!requireSteppable(sema, pointer->type, operation.site())) return sema.build.error();
  return sema.build.pointerAdd(operation.op, pointer, index);
}

/// C17 6.5.15, paragraph 6.
const Type* conditionalPointerType(Sema& sema, const Expr* left, const Expr* right, const Site& site) {
  if (left->type->isNullptr && right->type->isPointer()) return right->type;
  if (left->type->isPointer() && isNullPointerConstant(right)) return left->type;
  if (right->type->isPointer() && isNullPointerConstant(left)) return right->type;
  if (!left->type->isPointer() || !right->type->isPointer()) {
    sema.diagnostics.warning(Warning::IntConversion, site,
                             "pointer and integer in a conditional expression ({} and {})",
                             quoted(left->type), quoted(right->type));
    return left->type->isPointer() ? left->type : right->type;
  }
  const Type* first = left->type->base;
  const Type* second = right->type->base;
  const Type* target = sema.types.voidType();
  if (areCompatibleUnqualified(first, second)) {
    target = sema.types.composite(first, second);
  } else if (!first->isVoid() && !second->isVoid()) {
    sema.diagnostics.warning(Warning::IncompatiblePointerTypes, site, "pointer type mismatch ({} and {})",
                             quoted(left->type), quoted(right->type));
  }
  return sema.types.pointerTo(sema.types.qualified(target, first->qualifiers | second->qualifiers));
}

}  // namespace

Expr* applyBinary(Sema& sema, BinaryOp op, Expr* left, Expr* right, SourceLoc location) {
  const Operation operation{op, left, right, location};
  if (left->type->isReal() && right->type->isReal()) return realOperation(sema, operation);
  if (left->type->isSimple() && right->type->isSimple()) return pointerOperation(sema, operation);
  if (left->type->isVector() || right->type->isVector()) {
    if (Expr* result = vectorOperation(sema, op, left, right)) return result;
  }
  const bool suitsComplex =
      operation.isEquality() || (!operation.isComparison() && !operation.needsIntegers());
  if (left->type->isArithmetic() && right->type->isArithmetic() && suitsComplex) {
    return complexOperation(sema, op, promoted(sema, left), promoted(sema, right));
  }
  return invalidOperands(sema, operation);
}

Expr* applyUnary(Sema& sema, syntax::UnaryOp op, Expr* operand, SourceLoc location) {
  using syntax::UnaryOp;
  const Type* type = operand->type;
  if (type->isError()) return operand;
  if (Expr* result = type->isVector() ? vectorUnaryOperation(sema, op, operand) : nullptr) return result;

  if (!type->isArithmetic() || (op == UnaryOp::Complement && type->isFloating())) {
    return sema.fail({location, operand->range}, "invalid operand to '{}' ({})", syntax::spelling(op),
                     quoted(type));
  }
  operand = promoted(sema, operand);
  if (op == UnaryOp::Plus) return type->isComplex() ? operand : sema.build.cast(operand, operand->type);
  if (op == UnaryOp::Complement)
    return type->isComplex() ? complexConjugate(sema, operand) : sema.build.complement(operand);
  if (type->isComplex()) return complexNegation(sema, operand);
  Expr* result = sema.build.negate(operand);
  if (result->is(ExprKind::Integer) && result->type->isSigned &&
      overflows(BinaryOp::Subtract, 0, operand->integer(), result->type)) {
    warnOfOverflow(sema, {location, operand->range}, result);
  }
  return result;
}

Expr* applyConditional(Sema& sema, Expr* condition, Expr* whenTrue, Expr* whenFalse, SourceLoc location) {
  const Site site(location, whenTrue->range, whenFalse->range);
  const Type* first = whenTrue->type;
  const Type* second = whenFalse->type;
  if (condition->isError() || first->isError() || second->isError()) return sema.build.error();
  const Type* type = first;
  if (first->isVoid() || second->isVoid()) {
    type = sema.types.voidType();
    return sema.build.conditional(condition, sema.build.convert(whenTrue, type),
                                  sema.build.convert(whenFalse, type), type);
  }
  if (first->isArithmetic() && second->isArithmetic()) {
    whenTrue = promoted(sema, whenTrue);
    whenFalse = promoted(sema, whenFalse);
    type = commonType(sema, whenTrue->type, whenFalse->type);
  } else if (first->isSimple() && second->isSimple() && !first->isFloating() && !second->isFloating()) {
    type = conditionalPointerType(sema, whenTrue, whenFalse, site);
  } else if (!areCompatibleUnqualified(first, second)) {
    return sema.fail(site, "incompatible operand types ({} and {})", quoted(first), quoted(second));
  }
  Expr* result = sema.build.conditional(condition, converted(sema, whenTrue, type),
                                        converted(sema, whenFalse, type), type);
  if (type->isPointer()) result->traits |= Expr::fromPointer;
  return result;
}

Expr* applyAddressOf(Sema& sema, Expr* object, SourceLoc location) {
  const Site site(location, object->range);
  if (object->isError()) return object;
  if (object->is(ExprKind::Dereference)) return sema.build.cast(object->operand(), object->operand()->type);
  if (!object->isLvalue() && !object->type->isFunction())
    return sema.fail(site, "cannot take the address of an rvalue of type {}", quoted(object->type));
  if (object->bitField() != nullptr) return sema.fail(site, "cannot take the address of a bit-field");
  const Expr* whole = object->wholeObject();
  if (whole->is(ExprKind::CompoundLiteral) && whole->symbol()->isRegister)
    return sema.fail(site, "cannot take the address of a 'register' compound literal");
  if (whole->is(ExprKind::Variable) && whole->symbol()->isRegister) {
    return sema.fail(site, "cannot take the address of the register variable '{}'", whole->symbol()->text());
  }
  return sema.build.addressOf(object);
}

Expr* applyDereference(Sema& sema, Expr* pointer, SourceLoc location) {
  if (pointer->type->isPointer() && !pointer->type->isNullptr) return sema.build.dereference(pointer);
  if (pointer->isError()) return pointer;
  return sema.fail({location, pointer->range}, "'*' needs a pointer, not {}", quoted(pointer->type));
}

}  // namespace cem
