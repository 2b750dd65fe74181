// Builtins that make, classify and compare floating numbers, as <math.h> and <complex.h> need them.

#include <cmath>
#include <limits>

#include "sema/builtins/builtin_call.h"
#include "sema/check/expressions/complex.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/operators.h"
#include "sema/constants/literals.h"

namespace cem {
namespace {

Expr* infinityOf(Builder& build, const Type* type) {
  return build.floating(std::numeric_limits<long double>::infinity(), type);
}

Expr* leastNormalOf(Builder& build, const Type* type) {
  constexpr float leastNormalHalf = 0x1p-14F;
  if (type->floatFormat == FloatFormat::Half) return build.floating(leastNormalHalf, type);
  constexpr double leastNormalPair = 0x1p-969;
  if (type->floatFormat == FloatFormat::DoubleDouble) return build.floating(leastNormalPair, type);
  if (type->size == sizeof(float)) return build.floating(std::numeric_limits<float>::min(), type);
  return build.floating(type->size == sizeof(double) ? std::numeric_limits<double>::min()
                                                     : std::numeric_limits<long double>::min(),
                        type);
}

Expr* isNan(Builder& build, Expr* value) { return build.compare(BinaryOp::NotEqual, value, value); }

/// `-limit < value < limit`
Expr* isWithin(Builder& build, Expr* value, Expr* limit) {
  return build.logical(BinaryOp::LogicalAnd, build.compare(BinaryOp::Less, value, limit),
                       build.compare(BinaryOp::Less, build.negate(limit), value));
}

Expr* isFinite(Builder& build, Expr* value) { return isWithin(build, value, infinityOf(build, value->type)); }

Expr* isNormal(Builder& build, Expr* value) {
  return build.logical(BinaryOp::LogicalAnd, isFinite(build, value),
                       build.logicalNot(isWithin(build, value, leastNormalOf(build, value->type))));
}

/// 1, -1 or 0.
Expr* infinitySign(Builder& build, Expr* value) {
  Expr* infinity = infinityOf(build, value->type);
  return build.arithmetic(BinaryOp::Subtract, build.compare(BinaryOp::Equal, value, infinity),
                          build.compare(BinaryOp::Equal, value, build.negate(infinity)));
}

Expr* isInfinite(Builder& build, Expr* value) {
  return build.compareWithZero(BinaryOp::NotEqual, infinitySign(build, value));
}

/// Only the representation shows the sign of a zero or a NaN.
Expr* hasSignBit(BuiltinCall& call, Expr* value) {
  Builder& build = call.build;
  TypeTable& types = call.sema.types;
  if (value->isConstant()) return build.truth(std::signbit(value->floating()));
  constexpr std::uint64_t extendedBytes = 10;
  const auto size = static_cast<unsigned>(
      (value->type->floatFormat == FloatFormat::Extended ? extendedBytes : value->type->size));
  const unsigned signByte = reversedPiece(call.sema.model.byteOrder(), size) - 1;
  Expr* bytes = build.convert(build.addressOf(call.saved(value)->operand()),
                              types.pointerTo(types.basic(TypeKind::SignedChar)));
  Expr* byte = build.load(
      build.dereference(build.pointerAdd(BinaryOp::Add, bytes, build.integer(signByte, types.intType()))));
  return build.compareWithZero(BinaryOp::Less, build.convert(byte, types.intType()));
}

template <Expr* (*Test)(Builder&, Expr*)>
Expr* expandClassTest(BuiltinCall& call) {
  return Test(call.build, call.saved(call.floating(0)));
}

Expr* expandSignBit(BuiltinCall& call) { return hasSignBit(call, call.floating(0)); }
Expr* expandInfinity(BuiltinCall& call) { return infinityOf(call.build, call.suffixType); }

Expr* expandNan(BuiltinCall& call) {
  const auto* written = withoutParentheses(*call.call.arguments[0]).tryAs<syntax::StringExpr>();
  if (written == nullptr)
    return call.sema.fail(call.call.range, "the payload of a NaN must be a string literal");
  const std::string payload(stringValue(call.sema, *written));
  const std::uint64_t size = call.suffixType->size;
  if (size == sizeof(float)) return call.build.floating(std::nanf(payload.c_str()), call.suffixType);
  return call.build.floating(size == sizeof(double) ? std::nan(payload.c_str()) : std::nanl(payload.c_str()),
                             call.suffixType);
}

/// `fabs` and `copysign`.
Expr* expandSignChange(BuiltinCall& call) {
  Builder& build = call.build;
  Expr* value = call.saved(call.as(0, call.suffixType));
  Expr* wanted =
      call.call.arguments.size() > 1 ? hasSignBit(call, call.as(1, call.suffixType)) : build.truth(false);
  return build.conditional(build.compare(BinaryOp::NotEqual, hasSignBit(call, value), wanted),
                           build.negate(value), value, value->type);
}

/// The first five arguments are the answers for a NaN, an infinity, a normal number, a subnormal one and
/// zero.
Expr* expandClassify(BuiltinCall& call) {
  Builder& build = call.build;
  const Type* type = call.sema.types.intType();
  Expr* value = call.saved(call.floating(5));
  const std::array tests{isNan(build, value), isInfinite(build, value), isNormal(build, value), value};
  Expr* result = call.as(tests.size(), type);
  for (std::size_t index = tests.size(); index-- > 0;)
    result = build.conditional(tests[index], call.as(index, type), result, type);
  return result;
}

template <BinaryOp Op>
Expr* expandQuietComparison(BuiltinCall& call) {
  Expr* left = call.value(0);
  return applyBinary(call.sema, Op, left, call.value(1), call.call.range.first);
}

/// `islessgreater` and `isunordered`.
Expr* expandOrderTest(BuiltinCall& call) {
  Expr* left = call.saved(call.value(0));
  Expr* right = call.saved(call.value(1));
  const bool asksUnordered = call.name == "isunordered";
  Expr* above = applyBinary(call.sema, asksUnordered ? BinaryOp::GreaterEqual : BinaryOp::Greater, left,
                            right, call.call.range.first);
  if (above->isError()) return above;
  Expr* either = call.build.logical(
      BinaryOp::LogicalOr, above, applyBinary(call.sema, BinaryOp::Less, left, right, call.call.range.first));
  return asksUnordered ? call.build.logicalNot(either) : either;
}

Expr* expandMakeComplex(BuiltinCall& call) {
  Expr* real = call.floating(0);
  return call.build.makeComplex(real, call.as(1, real->type));
}

Expr* expandComplexPart(BuiltinCall& call) {
  Expr* value = call.as(0, call.sema.types.complexOf(call.suffixType));
  return call.name == "conj" ? complexConjugate(call.sema, value)
                             : valueOf(call.sema, partOfNumber(call.sema, value, call.name == "cimag"));
}

constexpr auto floatingBuiltinTable = std::to_array<Builtin>({
    {"inf", 0, 0, expandInfinity, BuiltinForms::Floats},
    {"huge_val", 0, 0, expandInfinity, BuiltinForms::Floats},
    {"nan", 1, 1, expandNan, BuiltinForms::Floats},
    {"isnan", 1, 1, expandClassTest<isNan>, BuiltinForms::Floats},
    {"isinf", 1, 1, expandClassTest<isInfinite>, BuiltinForms::Floats},
    {"isinf_sign", 1, 1, expandClassTest<infinitySign>},
    {"isfinite", 1, 1, expandClassTest<isFinite>},
    {"finite", 1, 1, expandClassTest<isFinite>, BuiltinForms::Floats},
    {"isnormal", 1, 1, expandClassTest<isNormal>},
    {"fpclassify", 6, 6, expandClassify},
    {"signbit", 1, 1, expandSignBit, BuiltinForms::Floats},
    {"fabs", 1, 1, expandSignChange, BuiltinForms::Floats},
    {"copysign", 2, 2, expandSignChange, BuiltinForms::Floats},
    {"isless", 2, 2, expandQuietComparison<BinaryOp::Less>},
    {"islessequal", 2, 2, expandQuietComparison<BinaryOp::LessEqual>},
    {"isgreater", 2, 2, expandQuietComparison<BinaryOp::Greater>},
    {"isgreaterequal", 2, 2, expandQuietComparison<BinaryOp::GreaterEqual>},
    {"islessgreater", 2, 2, expandOrderTest},
    {"isunordered", 2, 2, expandOrderTest},
    {"complex", 2, 2, expandMakeComplex},
    {"creal", 1, 1, expandComplexPart, BuiltinForms::Floats},
    {"cimag", 1, 1, expandComplexPart, BuiltinForms::Floats},
    {"conj", 1, 1, expandComplexPart, BuiltinForms::Floats},
});

}  // namespace

std::span<const Builtin> floatingBuiltins() { return floatingBuiltinTable; }

}  // namespace cem
