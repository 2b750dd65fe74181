// Gives a number its type. The preprocessor's decoder has read the digits and the suffix; the model and the
// dialect decide which type holds the value.

#include <cassert>
#include <cmath>
#include <limits>

#include "preprocessor/number_literal.h"
#include "sema/constants/folding.h"
#include "sema/constants/literals.h"

namespace cem {
namespace {

Expr* imaginaryIf(Sema& sema, bool isImaginary, Expr* value) {
  return isImaginary && value->isConstant() ? sema.build.makeComplex(sema.build.number(0, value->type), value)
                                            : value;
}

/// Null if the model has no such type.
const Type* floatingTypeOf(TypeTable& types, FloatSuffix suffix) {
  using syntax::Primitive;
  switch (suffix) {
    case FloatSuffix::Float: return types.basic(TypeKind::Float);
    case FloatSuffix::LongDouble: return types.basic(TypeKind::LongDouble);
    case FloatSuffix::Float16: return types.interchangeFloat(Primitive::Float16);
    case FloatSuffix::Float32: return types.interchangeFloat(Primitive::Float32);
    case FloatSuffix::Float64: return types.interchangeFloat(Primitive::Float64);
    case FloatSuffix::Float128: return types.interchangeFloat(Primitive::Float128);
    case FloatSuffix::Float32x: return types.interchangeFloat(Primitive::Float32x);
    case FloatSuffix::Float64x: return types.interchangeFloat(Primitive::Float64x);
    default: return types.basic(TypeKind::Double);
  }
}

/// Reading straight into the target's format rounds only once.
Quad roundedTo(const NumberLiteral& literal, const Type* type) {
  assert(type->isFloating());
  switch (type->floatFormat) {
    case FloatFormat::Single: return literal.rounded<float>();
    case FloatFormat::Double: return literal.rounded<double>();
    case FloatFormat::Extended: return literal.rounded<long double>();
    default: return roundQuadTo(literal.rounded<Quad>(), type);
  }
}

Expr* makeFloatingConstant(Sema& sema, const syntax::NumberExpr& number, const NumberLiteral& literal) {
  const bool isNarrowed =
      sema.options.hasSinglePrecisionConstants && literal.floatSuffix == FloatSuffix::None;
  const Type* type = floatingTypeOf(sema.types, isNarrowed ? FloatSuffix::Float : literal.floatSuffix);
  if (type == nullptr)
    return sema.fail(number.range, "this model has no floating type for the suffix of '{}'", number.spelling);
  const Quad value = roundedTo(literal, type);
  if (value == HUGE_VAL || (value == 0 && literal.rounded<long double>() != 0)) {
    sema.diagnostics.warning(Warning::LiteralRange, number.range, "floating constant is too {} for type {}",
                             value == 0 ? "small" : "large", quoted(type));
  }
  return sema.build.floating(value, type);
}

/// The first type of the dialect's list that holds the value, or null (C17 6.4.4.1).
const Type* integerConstantType(const Sema& sema, Wide value, const NumberLiteral& literal) {
  for (const IntegerRank rank : {IntegerRank::Int, IntegerRank::Long, IntegerRank::LongLong}) {
    if (rank < leastRankOf(literal)) continue;
    const Type* signedType = sema.types.integer(rank, true);
    if (!literal.isUnsigned && fitsIn(value, signedType)) return signedType;
    const bool mayBeUnsigned =
        literal.isUnsigned || !literal.isDecimal() || (!sema.dialect.hasC99() && rank != IntegerRank::Int);
    const Type* unsignedType = sema.types.integer(rank, false);
    if (mayBeUnsigned && fitsIn(value, unsignedType)) return unsignedType;
  }
  return nullptr;
}

/// The narrowest `_BitInt` that holds the value (C23 6.4.4.2).
Expr* makeBitPreciseConstant(Sema& sema, const syntax::NumberExpr& number, const NumberLiteral& literal) {
  const std::optional<UnsignedWide> value = literal.wideValue();
  unsigned width = 1;
  while (value && width < wideBits && *value >> width != 0) ++width;
  const Type* type = sema.types.bitPrecise(width + (literal.isUnsigned ? 0 : 1), !literal.isUnsigned);
  if (!value || type == nullptr)
    return sema.fail(number.range, "integer constant is too large for any '_BitInt'");
  return sema.build.integer(static_cast<Wide>(*value), type);
}

Expr* makeIntegerConstant(Sema& sema, const syntax::NumberExpr& number, const NumberLiteral& literal) {
  if (literal.isBitPrecise) return makeBitPreciseConstant(sema, number, literal);
  // Past 64 bits the low ones are kept, under a bit that no type can hold.
  const Wide value =
      literal.value + (literal.isTooLarge ? Wide{1} << std::numeric_limits<std::uint64_t>::digits : 0);
  const Type* type = integerConstantType(sema, value, literal);
  const Type* widest = sema.types.basic(
      sema.dialect.isoC || literal.longCount == 2 ? TypeKind::UnsignedLongLong : TypeKind::UnsignedLong);
  if (type != nullptr && type->kind <= widest->kind) return sema.build.integer(value, type);
  if (fitsIn(value, widest)) {
    sema.diagnostics.warning(Warning::LiteralRange, number.range,
                             "integer constant is so large that it is unsigned");
  } else {
    sema.diagnostics.warning(sema.diagnostics.kindOfBreach(Warning::Overflow), number.range,
                             "integer constant is too large for type {}", quoted(widest));
  }
  return sema.build.integer(value, widest);
}

/// Most constants are a few decimal digits, which make an `int` on every model.
std::optional<int> smallDecimal(std::string_view text) {
  constexpr std::size_t mostDigits = 4;
  if (text.size() > mostDigits || (text[0] == '0' && text.size() > 1)) return std::nullopt;
  int value = 0;
  for (const char digit : text) {
    if (digit < '0' || digit > '9') return std::nullopt;
    value = (value * 10) + (digit - '0');
  }
  return value;
}

[[gnu::noinline]] Expr* checkAnyNumber(Sema& sema, const syntax::NumberExpr& number) {
  const NumberLiteral literal = decodeNumber(number.spelling, octalDigitsOf(sema.dialect));
  if (!literal.isValid()) return sema.fail(number.range, "{}", literal.fault);
  noteNewerNumber(literal, number.range.first, sema.dialect, sema.diagnostics);
  return imaginaryIf(sema, literal.isImaginary,
                     literal.isFloating ? makeFloatingConstant(sema, number, literal)
                                        : makeIntegerConstant(sema, number, literal));
}

}  // namespace

IntegerRank leastRankOf(const NumberLiteral& literal) {
  constexpr std::array ranks = {IntegerRank::Int, IntegerRank::Long, IntegerRank::LongLong};
  assert(literal.longCount < ranks.size());
  return ranks[literal.longCount];
}

Expr* checkNumber(Sema& sema, const syntax::NumberExpr& number) {
  const std::optional<int> small = smallDecimal(number.spelling);
  return small ? sema.build.integer(*small, sema.types.intType()) : checkAnyNumber(sema, number);
}

}  // namespace cem
