#include "sema/check/expressions/complex.h"

#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/conversions.h"

namespace cem {
namespace {

struct Parts {
  Expr* real;
  Expr* imaginary;  ///< Null in a real number, which must not be taken for a zero: 0 * infinity is a NaN.
};

const Type* partType(const Type* type) { return type->isComplex() ? type->base : type; }

/// Computes on parts of one real type, collecting the assignments to temporaries that must come first.
class PartArithmetic {
 public:
  PartArithmetic(Sema& sema, const Type* type)
      : build_(sema.build), type_(type), working_(type->isInteger() ? promotedType(sema, type) : type) {}

  Parts split(Expr* value) {
    if (!value->type->isComplex()) return {reusable(value), nullptr};
    if (value->is(ExprKind::MakeComplex)) return {reusable(value->left()), reusable(value->right())};
    Expr* whole = build_.saved(value, setup_)->operand();
    const auto part = [&](bool isImaginary) {
      return build_.convert(build_.load(build_.complexPart(whole, isImaginary)), working_);
    };
    return {part(false), part(true)};
  }

  Expr* finish(Expr* result) { return build_.sequence(setup_, result); }
  Expr* join(Parts parts) {
    return finish(build_.makeComplex(build_.convert(parts.real, type_),
                                     build_.convert(orZero(parts.imaginary), type_)));
  }

  Expr* differs(Parts left, Parts right) {
    return build_.logical(
        BinaryOp::LogicalOr, build_.compare(BinaryOp::NotEqual, left.real, right.real),
        build_.compare(BinaryOp::NotEqual, orZero(left.imaginary), orZero(right.imaginary)));
  }

  Parts apply(BinaryOp op, Parts left, Parts right) {
    const auto [a, b] = left;
    const auto [c, d] = right;
    switch (op) {
      case BinaryOp::Add: return {plus(a, c), plus(b, d)};
      case BinaryOp::Subtract: return {minus(a, c), minus(b, d)};
      case BinaryOp::Multiply: return {minus(times(a, c), times(b, d)), plus(times(a, d), times(b, c))};
      default: return d == nullptr ? Parts{over(a, c), over(b, c)} : divide(left, right);
    }
  }

  Expr* reusable(Expr* value) { return build_.saved(build_.convert(value, working_), setup_); }
  Expr* orZero(Expr* part) { return part != nullptr ? part : build_.number(0, working_); }

 private:
  Expr* plus(Expr* left, Expr* right) {
    if (left == nullptr || right == nullptr) return left != nullptr ? left : right;
    return build_.arithmetic(BinaryOp::Add, left, right);
  }
  Expr* minus(Expr* left, Expr* right) {
    if (right == nullptr) return left;
    return left != nullptr ? build_.arithmetic(BinaryOp::Subtract, left, right) : build_.negate(right);
  }
  Expr* times(Expr* left, Expr* right) {
    return left != nullptr && right != nullptr ? build_.arithmetic(BinaryOp::Multiply, left, right) : nullptr;
  }
  Expr* over(Expr* left, Expr* right) { return build_.arithmetic(BinaryOp::Divide, left, right); }
  Expr* choose(Expr* condition, Expr* whenTrue, Expr* whenFalse) {
    return build_.conditional(condition, whenTrue, whenFalse, working_);
  }
  Expr* magnitude(Expr* value) {
    return choose(build_.compareWithZero(BinaryOp::Less, value), build_.negate(value), value);
  }

  /// Multiplies above and below by the divisor's conjugate. A floating one is first scaled so that its larger
  /// part is 1 (Smith's method), or the squares would overflow.
  Parts divide(Parts dividend, Parts divisor) {
    const auto [a, b] = dividend;
    const auto [c, d] = divisor;
    Expr* x = c;
    Expr* y = d;
    if (working_->isFloating()) {
      Expr* realIsLarger =
          build_.saved(build_.compare(BinaryOp::GreaterEqual, magnitude(c), magnitude(d)), setup_);
      x = reusable(choose(realIsLarger, build_.number(1, working_), over(c, d)));
      y = reusable(choose(realIsLarger, choose(d, over(d, c), d), build_.number(1, working_)));
    }
    Expr* scale = reusable(plus(times(c, x), times(d, y)));
    return {over(plus(times(a, x), times(b, y)), scale), over(minus(times(b, x), times(a, y)), scale)};
  }

  Builder& build_;
  const Type* type_;
  const Type* working_;
  Expr* setup_ = nullptr;
};

/// The plain formulas give two NaNs where Annex G wants an infinity or a zero. The platform's support library
/// then computes the result again.
Expr* withInfinities(Sema& sema, PartArithmetic& arithmetic, BinaryOp op, Parts left, Parts right) {
  Builder& build = sema.build;
  const Parts plain = arithmetic.apply(op, left, right);
  const Type* type = plain.real->type;
  const bool needsCare = right.imaginary != nullptr &&
                         (op == BinaryOp::Divide || (op == BinaryOp::Multiply && left.imaginary != nullptr));
  const bool canCall =
      sema.model.machine().isNative() && sema.function != nullptr && !sema.isInStaticInitializer;
  if (!needsCare || !canCall || !type->isFloating() || type->size < sizeof(float))
    return arithmetic.join(plain);
  Expr* real = arithmetic.reusable(plain.real);
  Expr* imaginary = arithmetic.reusable(plain.imaginary);
  Expr* isLost = build.logical(BinaryOp::LogicalAnd, build.compare(BinaryOp::NotEqual, real, real),
                               build.compare(BinaryOp::NotEqual, imaginary, imaginary));
  if (isLost->isConstant() && isLost->isZero()) return arithmetic.join({real, imaginary});
  const char format = std::string_view(
      "sdxhtt")[static_cast<std::size_t>(sema.model.floatFormat(static_cast<std::uint32_t>(type->size)))];
  Expr* result = build.makeComplex(real, imaginary);
  Expr* careful =
      callExternal(sema, fmt::format("__{}{}c3", op == BinaryOp::Divide ? "div" : "mul", format),
                   result->type, {left.real, arithmetic.orZero(left.imaginary), right.real, right.imaginary});
  return arithmetic.finish(build.conditional(isLost, careful, result, result->type));
}

}  // namespace

Expr* convertedComplex(Sema& sema, Expr* value, const Type* type) {
  if (!type->isComplex()) return sema.build.convert(valueOf(sema, partOfNumber(sema, value, false)), type);
  if (value->type->base == type->base) return value;
  PartArithmetic arithmetic(sema, type->base);
  return arithmetic.join(arithmetic.split(value));
}

Expr* complexIsNonzero(Sema& sema, Expr* value) {
  return complexOperation(sema, BinaryOp::NotEqual, value, sema.build.truth(false));
}

Expr* complexOperation(Sema& sema, BinaryOp op, Expr* left, Expr* right) {
  PartArithmetic arithmetic(sema, commonType(sema, partType(left->type), partType(right->type)));
  const Parts first = arithmetic.split(left);
  const Parts second = arithmetic.split(right);
  if (op == BinaryOp::NotEqual) return arithmetic.finish(arithmetic.differs(first, second));
  if (op == BinaryOp::Equal)
    return arithmetic.finish(sema.build.logicalNot(arithmetic.differs(first, second)));
  return withInfinities(sema, arithmetic, op, first, second);
}

Expr* complexNegation(Sema& sema, Expr* value) {
  PartArithmetic arithmetic(sema, value->type->base);
  const Parts parts = arithmetic.split(value);
  return arithmetic.join({sema.build.negate(parts.real), sema.build.negate(parts.imaginary)});
}

Expr* complexConjugate(Sema& sema, Expr* value) {
  PartArithmetic arithmetic(sema, value->type->base);
  const Parts parts = arithmetic.split(value);
  return arithmetic.join({parts.real, sema.build.negate(parts.imaginary)});
}

Expr* partOfNumber(Sema& sema, Expr* number, bool isImaginary) {
  if (!number->type->isComplex()) {
    if (!isImaginary) return number;
    return sema.build.sequence(number->hasEffects() ? valueOf(sema, number) : nullptr,
                               sema.build.number(0, number->type->unqualified));
  }
  if (number->is(ExprKind::MakeComplex) && !number->hasEffects())
    return isImaginary ? number->right() : number->left();
  return sema.build.complexPart(number, isImaginary);
}

}  // namespace cem
