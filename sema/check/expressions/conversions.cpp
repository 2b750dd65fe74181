#include "sema/check/expressions/conversions.h"

#include <algorithm>
#include <cmath>

#include "sema/builtins/atomics.h"
#include "sema/check/declarations/initializers.h"
#include "sema/check/expressions/complex.h"
#include "sema/check/expressions/program_memory.h"
#include "sema/constants/folding.h"
#include "sema/constants/known_values.h"
#include "sema/vectors/vector_operators.h"

namespace cem {
namespace {

std::string conversionText(Purpose purpose, const Type* from, const Type* to) {
  switch (purpose) {
    case Purpose::Assignment: return fmt::format("assigning to {} from {}", quoted(to), quoted(from));
    case Purpose::Initialization: return fmt::format("initializing {} with {}", quoted(to), quoted(from));
    case Purpose::Argument:
      return fmt::format("passing {} to a parameter of type {}", quoted(from), quoted(to));
    default: return fmt::format("returning {} from a function with result type {}", quoted(from), quoted(to));
  }
}

/// The bit-field whose value this is, or null.
const Member* sourceBitField(const Expr* value) {
  while (value->is(ExprKind::Comma)) value = value->right();
  if (value->is(ExprKind::Load)) return value->operand()->bitField();
  if (value->is(ExprKind::Assign)) return value->left()->bitField();
  return value->is(ExprKind::Update) ? value->as<UpdateExpr>().target->bitField() : nullptr;
}

bool differOnlyInSign(const Sema& sema, const Type* left, const Type* right) {
  return left->isInteger() && right->isInteger() && !(left->isEnum() && right->isEnum()) &&
         sema.types.unsignedOf(left) == sema.types.unsignedOf(right);
}

void checkPointerAssignment(Sema& sema, const Expr* value, const Type* type, Purpose purpose) {
  const Type* from = value->type->base;
  const Type* to = type->base;
  if (from == to || isNullPointerConstant(value)) return;
  const auto text = [&] { return conversionText(purpose, value->type, type); };
  if ((from->isVoid() && to->isFunction()) || (from->isFunction() && to->isVoid())) {
    sema.diagnostics.warning(Warning::Pedantic, value->range,
                             "ISO C does not convert between 'void *' and a function pointer");
  } else if (!from->isVoid() && !to->isVoid() && !areCompatibleUnqualified(from, to)) {
    if (!differOnlyInSign(sema, from, to)) {
      sema.diagnostics.warning(Warning::IncompatiblePointerTypes, value->range,
                               "incompatible pointer types {}", text());
    } else if (sema.diagnostics.isEnabled(Warning::PointerSign)) {
      sema.diagnostics.warning(Warning::PointerSign, value->range,
                               "{} changes the sign of what is pointed at", text());
    }
  } else if ((from->qualifiers & ~to->qualifiers & (constQualifier | volatileQualifier)) != 0) {
    sema.diagnostics.warning(Warning::DiscardedQualifiers, value->range, "{} discards qualifiers", text());
  }
}

void checkConstantFits(Sema& sema, const Expr* value, const Type* type) {
  if (!type->isInteger() || type->isBool() || sema.unevaluatedDepth > 0) return;
  if (value->is(ExprKind::Floating)) {
    if (!floatingToInteger(value->exactFloating(), type)) {
      sema.diagnostics.warning(Warning::Overflow, value->range, "{:g} is out of range for {}",
                               static_cast<double>(value->floating()), quoted(type));
    }
    return;
  }
  // A change of sign alone is usually meant.
  const Wide number = value->integer();
  if (truncated(number, type->width(), true) == number || truncated(number, type->width(), false) == number)
    return;
  sema.diagnostics.warning(Warning::ConstantConversion, value->range,
                           "implicit conversion from {} to {} changes the value from {} to {}",
                           quoted(value->type), quoted(type), decimalText(number),
                           decimalText(wrapTo(number, type)));
}

/// GNU C makes a union from a value of one of its members' types.
Expr* unionHolding(Sema& sema, Expr* value, const Type* type) {
  Symbol* holder = sema.build.temporary(type);
  holder->initializer = singleInitializer(sema, value, type);
  return sema.build.load(sema.build.compoundLiteral(holder));
}

bool suitsTransparently(const Expr* value, const Type* type) {
  if (!type->isPointer()) return areCompatibleUnqualified(value->type, type);
  if (!value->type->isPointer()) return isNullPointerConstant(value);
  return value->type->base->isVoid() || type->base->isVoid() ||
         areCompatibleUnqualified(value->type->base, type->base);
}

/// Only a null pointer constant becomes a `nullptr_t`, and that only a pointer or a `bool` (C23 6.3.2.4).
bool misusesNullptr(const Expr* value, const Type* type) {
  if (type->isNullptr) return !isNullPointerConstant(value);
  return value->type->isNullptr && !type->isPointer() && !type->isBool();
}

/// Of two floating types with one format, an interchange type wins over a standard one, and that over an
/// extended one (C23 H.4.3).
int preferenceFor(const Type* floating) {
  const auto name = static_cast<syntax::Primitive>(floating->floatFlavour);
  if (floating->floatFlavour == 0) return 0;
  return name == syntax::Primitive::Float32 || name == syntax::Primitive::Float64 ? 1 : -1;
}

/// A `_BitInt` ranks by its width, and below any other integer of that width (C23 6.3.1.1).
const Type* commonBitPreciseType(Sema& sema, const Type* left, const Type* right) {
  const auto rank = [](const Type* type) { return std::pair(type->width(), !type->isBitPrecise()); };
  const Type* higher = rank(left) > rank(right) ? left : right;
  const Type* lower = higher == left ? right : left;
  if (!higher->isSigned || lower->isSigned || higher->width() > lower->width()) return higher;
  return higher->isBitPrecise() ? lower : sema.types.unsignedOf(higher);
}

/// An address is not null, unless its symbol is weak.
bool isKnownAddress(const Expr* value) {
  const auto place = value->type->isPointer() ? constantAddress(value) : std::nullopt;
  if (!place || place->base == nullptr) return false;
  return !place->base->is(ExprKind::Variable) || !place->base->symbol()->flags.has(Flag::Weak);
}

Expr* convertedPointerOrInteger(Sema& sema, Expr* value, const Type* type, Purpose purpose) {
  if (type->isPointer() && value->type->isPointer()) {
    checkPointerAssignment(sema, value, type, purpose);
  } else if (!type->isBool() && !(type->isPointer() && isNullPointerConstant(value))) {
    sema.diagnostics.warning(Warning::IntConversion, value->range, "{} makes {} without a cast",
                             conversionText(purpose, value->type, type),
                             type->isPointer() ? "a pointer from an integer" : "an integer from a pointer");
  }
  return converted(sema, value, type);
}

bool isPointerOrInteger(const Type* type) { return type->isPointer() || type->isInteger(); }

}  // namespace

Expr* valueOf(Sema& sema, Expr* expression) {
  const Type* type = expression->type;
  if (type->kind >= TypeKind::Array) {
    if (sema.observer != nullptr && type->isArray()) sema.observer->onDecay(*expression);
    return sema.build.decay(expression);
  }
  if (!expression->isLvalue() && !expression->is(ExprKind::Member)) return expression;
  if (!type->isComplete) [[unlikely]] {
    if (type->isVoid()) return sema.build.cast(sema.build.addressOf(expression), type);
    return sema.fail(expression->range, "cannot use a value of incomplete type {}", quoted(type));
  }
  if (sema.dialect.hasC23()) {
    if (Expr* known = namedConstant(sema, expression)) return known;
  }
  if (sema.isInStaticInitializer) {
    if (Expr* known = knownValue(sema, expression)) return known;
  }
  if ((type->qualifiers & flashQualifier) != 0) [[unlikely]]
    return loadFromProgramMemory(sema, expression);
  return isAtomicObject(sema, expression) ? loadAtomic(sema, expression) : sema.build.load(expression);
}

const Type* promotedType(const Sema& sema, const Type* type) {
  if (type->kind == TypeKind::Float && sema.dialect.unsignedPreserving)
    return sema.types.basic(TypeKind::Double);
  if (!type->isInteger() || type->isBitPrecise()) return type;
  if (type->kind >= TypeKind::Int) return type->tag == nullptr ? type : sema.types.basic(type->kind);
  const bool isPlain = type->isSigned || type->kind == TypeKind::Char || type->isBool();
  const bool staysUnsigned =
      !isPlain && (sema.dialect.unsignedPreserving || type->size == sema.model.integer.size);
  return sema.types.integer(IntegerRank::Int, !staysUnsigned);
}

const Type* promotedBitFieldType(const Sema& sema, const Member& field) {
  const unsigned intBits = sema.types.intType()->bits();
  if (field.bitWidth > intBits || field.type->isBitPrecise() || sema.dialect.unsignedPreserving)
    return promotedType(sema, field.type->unqualified);
  return sema.types.integer(IntegerRank::Int, field.type->isSigned || field.bitWidth < intBits);
}

Expr* promoted(Sema& sema, Expr* value) {
  const Member* field = sourceBitField(value);
  return sema.build.convert(
      value, field != nullptr ? promotedBitFieldType(sema, *field) : promotedType(sema, value->type));
}

const Type* argumentType(const Sema& sema, const Type* type) {
  return type->kind == TypeKind::Float && type->floatFlavour == 0 ? sema.types.basic(TypeKind::Double)
                                                                  : promotedType(sema, type);
}

const Type* commonType(Sema& sema, const Type* left, const Type* right) {
  if ((left->isBitPrecise() || right->isBitPrecise()) && left->isInteger() && right->isInteger())
    return commonBitPreciseType(sema, left, right);
  if (left->kind == right->kind && !left->isComplex())
    return preferenceFor(right) > preferenceFor(left) ? right : left;
  if (left->isComplex() || right->isComplex()) {
    return sema.types.complexOf(
        commonType(sema, left->isComplex() ? left->base : left, right->isComplex() ? right->base : right));
  }
  const Type* higher = left->kind > right->kind ? left : right;
  const Type* lower = higher == left ? right : left;
  const bool holdsLower =
      higher->isFloating() || !higher->isSigned || lower->isSigned || higher->size > lower->size;
  return holdsLower ? higher : sema.types.unsignedOf(higher);
}

Expr* converted(Sema& sema, Expr* value, const Type* type) {
  if (type->isBool()) return sema.build.convert(conditionOf(sema, value), type);
  if (value->type->isComplex() || type->isComplex()) return convertedComplex(sema, value, type);
  return sema.build.convert(value, type);
}

Expr* convertedAsIfAssigned(Sema& sema, Expr* value, const Type* type, Purpose purpose) {
  const Type* from = value->type;
  type = type->unqualified;
  if (sema.observer != nullptr) sema.observer->onConversion(*value, *type);
  if (from == type) return value;
  if (from->isError() || type->isError()) return sema.build.error();
  if (from->isArithmetic() && type->isArithmetic()) {
    if (value->isConstant()) checkConstantFits(sema, value, type);
    if (!sema.dialect.isoC && from->isEnum() && type->isEnum() && from->tag != type->tag)
      sema.diagnostics.warning(Warning::Restricted, value->range, "{} mixes two enums",
                               conversionText(purpose, from, type));
    return converted(sema, value, type);
  }
  if (misusesNullptr(value, type))
    return sema.fail(value->range, "incompatible types {}", conversionText(purpose, from, type));
  if (isPointerOrInteger(from) && isPointerOrInteger(type))
    return convertedPointerOrInteger(sema, value, type, purpose);
  if (!from->isVoid() && areCompatibleUnqualified(from, type)) return value;
  if (from->isVector() && type->isVector() && from->size == type->size)
    return castVector(sema, value, type, value->range);

  if (purpose == Purpose::Argument && type->isRecord() && type->tag->isTransparent) {
    for (const Member& member : type->tag->members) {
      if (suitsTransparently(value, member.type))
        return unionHolding(sema, sema.build.convert(value, member.type), type);
    }
  }
  return sema.fail(value->range, "incompatible types {}", conversionText(purpose, from, type));
}

Expr* castTo(Sema& sema, Expr* value, const Type* type, const Site& site) {
  const Type* from = value->type;
  type = type->unqualified;
  if (from->isError() || type->isError()) return sema.build.error();
  if (type->isVoid()) return sema.build.cast(value, type);
  if (type->isVector() || (from->isVector() && !type->isRecord())) return castVector(sema, value, type, site);

  if (!type->isScalar()) {
    if (areCompatibleUnqualified(from, type)) return value;
    if (type->isRecord() && type->tag->isUnion()) {
      for (const Member& member : type->tag->members) {
        if (!member.isBitField && areCompatibleUnqualified(from, member.type))
          return unionHolding(sema, value, type);
      }
    }
    return sema.fail(site, "cannot cast to {}, which is not a scalar type", quoted(type));
  }
  const bool hasPointer = from->isPointer() || type->isPointer();
  if (!from->isScalar() || misusesNullptr(value, type) ||
      (hasPointer && !(isPointerOrInteger(from) && isPointerOrInteger(type)))) {
    return sema.fail(site, "cannot cast {} to {}", quoted(from), quoted(type));
  }
  if (from->isPointer() && type->size < from->size && !type->isBool() && !value->isConstant()) {
    sema.diagnostics.warning(Warning::PointerToIntCast, site, "cast to smaller integer type {} from {}",
                             quoted(type), quoted(from));
  }
  if (type->isPointer() && from->size < type->size && !from->isBool() && !from->isEnum() &&
      !value->isConstant() && sema.dialect.isoC)
    sema.diagnostics.warning(Warning::IntToPointerCast, site, "cast to {} from the smaller integer type {}",
                             quoted(type), quoted(from));
  if (type->isComplex()) return converted(sema, value, type);
  Expr* result =
      sema.build.cast(from->isComplex() || type->isBool() ? converted(sema, value, type) : value, type);
  result->traits |= from->isPointer() ? Expr::fromPointer : value->traits & Expr::fromPointer;
  result->traits |= Expr::writtenCast;
  return result;
}

Expr* conditionOf(Sema& sema, Expr* value) {
  if (value->type->isSimple())
    return sema.isInStaticInitializer && isKnownAddress(value) ? sema.build.truth(true) : value;
  if (value->isError()) return value;
  if (value->type->isComplex()) return complexIsNonzero(sema, value);
  return sema.fail(value->range, "a condition must have a scalar type, not {}", quoted(value->type));
}

void checkFitsBitField(Sema& sema, const Expr* value, const Member* field) {
  if (field == nullptr || !value->is(ExprKind::Integer) || field->type->isBool() || sema.unevaluatedDepth > 0)
    return;
  const Wide number = value->integer();
  if (fitsIn(number, field->type) && truncated(number, field->bitWidth, true) != number &&
      truncated(number, field->bitWidth, false) != number)
    sema.diagnostics.warning(Warning::ConstantConversion, value->range,
                             "{} becomes {} in a bit-field of {} bits", decimalText(number),
                             decimalText(truncated(number, field->bitWidth, field->type->isSigned)),
                             field->bitWidth);
}

bool isNullPointerConstant(const Expr* value) {
  if (value->type->isNullptr) return true;
  if (!value->is(ExprKind::Integer) || value->integer() != 0) return false;
  if (value->type->isPointer() && (value->traits & Expr::fromPointer) != 0) return false;
  return !value->type->isPointer() || (value->type->base->isVoid() && value->type->base->qualifiers == 0);
}

}  // namespace cem
