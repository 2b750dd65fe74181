// Arithmetic on constants, with the results that the target would get. An integer is computed in 128 bits and
// then wrapped to its type. A float is computed in the format of its type, so that it is rounded once. A
// constant address is an object and an offset, since only the linker knows the number.

#include "sema/constants/folding.h"

#include "sema/model/float_bits.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

namespace cem {
namespace {

template <class Number>
bool compareNumbers(BinaryOp op, Number left, Number right) {
  switch (op) {
    case BinaryOp::Less: return left < right;
    case BinaryOp::Greater: return left > right;
    case BinaryOp::LessEqual: return left <= right;
    case BinaryOp::GreaterEqual: return left >= right;
    case BinaryOp::Equal: return left == right;
    default: return left != right;
  }
}

/// Computing in the target's own format rounds once, as it does.
template <class Format>
Quad computeIn(BinaryOp op, Quad wideLeft, Quad wideRight) {
  const auto left = static_cast<Format>(wideLeft);
  const auto right = static_cast<Format>(wideRight);
  switch (op) {
    case BinaryOp::Add: return left + right;
    case BinaryOp::Subtract: return left - right;
    case BinaryOp::Multiply: return left * right;
    default: return left / right;
  }
}

/// The compiling machine may lack binary16. Adding a number whose last place is that of the result lets the
/// addition do the rounding.
Quad roundToHalf(Quad value) {
  constexpr int leastExponent = -14;
  constexpr int sparePlaces = 113 - 11;
  constexpr long double greatest = 65504;
  const auto rough = static_cast<long double>(value);
  if (!std::isfinite(rough)) return rough;
  const Quad shift =
      std::ldexp(1.0L, std::clamp(std::ilogb(rough), leastExponent, 2 - leastExponent) + sparePlaces);
  const auto size = static_cast<long double>((value < 0 ? -value : value) + shift - shift);
  return std::copysign(size > greatest ? HUGE_VALL : size, rough);
}

bool isNotANumber(Quad value) { return std::isnan(static_cast<long double>(value)); }

Wide foldDivision(BinaryOp op, Wide left, Wide right, bool isSigned) {
  assert(right != 0 && (op == BinaryOp::Divide || op == BinaryOp::Remainder));
  const auto leftBits = static_cast<UnsignedWide>(left);
  const auto rightBits = static_cast<UnsignedWide>(right);
  if (!isSigned)
    return static_cast<Wide>(op == BinaryOp::Divide ? leftBits / rightBits : leftBits % rightBits);
  if (right == -1) return op == BinaryOp::Divide ? static_cast<Wide>(-leftBits) : 0;
  return op == BinaryOp::Divide ? left / right : left % right;
}

std::optional<ConstantAddress> displaced(std::optional<ConstantAddress> address, BinaryOp op, Wide bytes) {
  if (address)
    address->offset =
        static_cast<std::int64_t>(op == BinaryOp::Add ? address->offset + bytes : address->offset - bytes);
  return address;
}

std::optional<ConstantAddress> constantSum(const Expr* sum) {
  if (sum->op != BinaryOp::Add && sum->op != BinaryOp::Subtract) return std::nullopt;
  const Expr* address = sum->left();
  const Expr* distance = sum->right();
  if (sum->is(ExprKind::Arithmetic) && sum->op == BinaryOp::Add && address->is(ExprKind::Integer))
    std::swap(address, distance);
  if (!distance->is(ExprKind::Integer) || (sum->type->isPointer() && sum->type->base->hasVariableSize()))
    return std::nullopt;
  const std::uint64_t scale = sum->type->isPointer() ? sum->type->base->size : 1;
  return displaced(constantAddress(address), sum->op,
                   truncated(distance->integer(), distance->type->bits(), true) * scale);
}

}  // namespace

std::string decimalText(Wide value) {
  UnsignedWide rest = value < 0 ? -static_cast<UnsignedWide>(value) : static_cast<UnsignedWide>(value);
  std::string digits;
  do {
    digits += static_cast<char>('0' + static_cast<int>(rest % 10));
    rest /= 10;
  } while (rest != 0);
  if (value < 0) digits += '-';
  return {digits.rbegin(), digits.rend()};
}

std::optional<Wide> foldInteger(BinaryOp op, Wide left, Wide right, const Type* type) {
  const auto leftBits = static_cast<UnsignedWide>(left);
  const auto rightBits = static_cast<UnsignedWide>(right);
  const auto wrapped = [&](auto bits) { return wrapTo(static_cast<Wide>(bits), type); };
  switch (op) {
    case BinaryOp::Add: return wrapped(leftBits + rightBits);
    case BinaryOp::Subtract: return wrapped(leftBits - rightBits);
    case BinaryOp::Multiply: return wrapped(leftBits * rightBits);
    case BinaryOp::BitAnd: return left & right;
    case BinaryOp::BitXor: return left ^ right;
    case BinaryOp::BitOr: return left | right;
    case BinaryOp::Divide:
    case BinaryOp::Remainder:
      if (right == 0) return std::nullopt;
      return wrapped(foldDivision(op, left, right, type->isSigned));
    default:
      if (right < 0 || right >= type->width()) return std::nullopt;
      if (op == BinaryOp::ShiftLeft) return wrapped(leftBits << right);
      return type->isSigned ? left >> right : wrapped(leftBits >> right);
  }
}

bool overflows(BinaryOp op, Wide left, Wide right, const Type* type) {
  Wide exact = 0;
  switch (op) {
    case BinaryOp::Add: return __builtin_add_overflow(left, right, &exact) || !fitsIn(exact, type);
    case BinaryOp::Subtract: return __builtin_sub_overflow(left, right, &exact) || !fitsIn(exact, type);
    case BinaryOp::Multiply: return __builtin_mul_overflow(left, right, &exact) || !fitsIn(exact, type);
    case BinaryOp::Divide: return right == -1 && overflows(BinaryOp::Subtract, 0, left, type);
    default: return false;
  }
}

bool foldComparison(BinaryOp op, const Expr* left, const Expr* right) {
  if (left->is(ExprKind::Floating)) return compareNumbers(op, left->exactFloating(), right->exactFloating());
  if (left->type->isSigned) return compareNumbers(op, left->integer(), right->integer());
  return compareNumbers(op, static_cast<UnsignedWide>(left->integer()),
                        static_cast<UnsignedWide>(right->integer()));
}

Quad roundQuadTo(Quad value, const Type* type) {
  switch (type->floatFormat) {
    case FloatFormat::Half: return roundToHalf(value);
    case FloatFormat::Single: return static_cast<float>(value);
    case FloatFormat::Double: return static_cast<double>(value);
    case FloatFormat::Extended: return static_cast<long double>(value);
    case FloatFormat::DoubleDouble: {
      const auto [greater, lesser] = partsOfDoubleDouble(value);
      return lesser == 0 ? Quad{greater} : Quad{greater} + lesser;
    }
    default: return value;
  }
}

Quad foldQuads(BinaryOp op, Quad left, Quad right, const Type* type) {
  // Rounding twice does no harm where the first format has more than twice the digits of the second.
  const Quad result = type->floatFormat == FloatFormat::Extended
                          ? computeIn<long double>(op, left, right)
                          : roundQuadTo(computeIn<Quad>(op, left, right), type);
  // The sign of a fresh NaN is the compiling machine's, which must not show.
  const bool isFreshNan = isNotANumber(result) && !isNotANumber(left) && !isNotANumber(right);
  return isFreshNan ? Quad{std::numeric_limits<double>::quiet_NaN()} : result;
}

Quad integerToQuad(Wide value, const Type* from, const Type* to) {
  const auto convert = [&](auto number) -> Quad {
    switch (to->floatFormat) {
      case FloatFormat::Single: return static_cast<float>(number);
      case FloatFormat::Double: return static_cast<double>(number);
      case FloatFormat::Extended: return static_cast<long double>(number);
      default: return roundQuadTo(static_cast<Quad>(number), to);
    }
  };
  return from->isSigned ? convert(value) : convert(static_cast<UnsignedWide>(value));
}

std::optional<Wide> floatingToInteger(Quad value, const Type* to) {
  const Quad limit = std::ldexp(1.0L, static_cast<int>(to->width()) - (to->isSigned ? 1 : 0));
  const bool fits = value < limit && value + (to->isSigned ? limit : 0) > -1;
  if (!fits) return std::nullopt;
  return value < 0 ? static_cast<Wide>(value) : static_cast<Wide>(static_cast<UnsignedWide>(value));
}

std::optional<ConstantAddress> constantAddress(const Expr* value) {
  switch (value->kind) {
    case ExprKind::Integer: return ConstantAddress{nullptr, static_cast<std::int64_t>(value->integer())};
    case ExprKind::Decay:
    case ExprKind::AddressOf: return constantAddressOf(value->operand());
    case ExprKind::Convert: {
      const Type* from = value->operand()->type;
      const bool keepsBits =
          value->type->size == from->size && !value->type->isFloating() && !from->isFloating();
      return keepsBits ? constantAddress(value->operand()) : std::nullopt;
    }
    case ExprKind::Arithmetic:
    case ExprKind::PointerAdd: return constantSum(value);
    default: return std::nullopt;
  }
}

std::optional<ConstantAddress> constantAddressOf(const Expr* object) {
  switch (object->kind) {
    case ExprKind::Variable:
    case ExprKind::CompoundLiteral:
      if (object->symbol()->kind == SymbolKind::Automatic || object->symbol()->flags.has(Flag::ThreadLocal))
        return std::nullopt;
      return ConstantAddress{object, 0};
    case ExprKind::String: return ConstantAddress{object, 0};
    case ExprKind::Dereference: return constantAddress(object->operand());
    case ExprKind::Member:
      return displaced(constantAddressOf(object->operand()), BinaryOp::Add, object->as<MemberExpr>().offset);
    default: return std::nullopt;
  }
}

}  // namespace cem
