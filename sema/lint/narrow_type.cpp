#include "sema/lint/narrow_type.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace cem {
namespace {

using syntax::BinaryOp;

constexpr unsigned narrowLongBits = 32;
constexpr unsigned narrowLongLongBits = 64;

constexpr auto machineSizedNames =
    std::to_array<std::string_view>({"size_t", "ssize_t", "ptrdiff_t", "intptr_t", "uintptr_t"});
constexpr auto plainIntNames = std::to_array<std::string_view>({"uint", "uInt", "u_int", "UINT"});

bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// For an operator that is monotonic in each operand.
template <class Operator>
Interval betweenCorners(const Interval& left, const Interval& right, Operator apply) {
  const auto [low, high] = std::minmax({apply(left.low, right.low), apply(left.low, right.high),
                                        apply(left.high, right.low), apply(left.high, right.high)});
  return {low, high};
}

std::optional<Interval> resultsOfBitwise(BinaryOp op, const Interval& left, const Interval& right) {
  if (left.isConstant() && right.isConstant()) {
    const Wide value = op == BinaryOp::BitAnd  ? left.low & right.low
                       : op == BinaryOp::BitOr ? left.low | right.low
                                               : left.low ^ right.low;
    return Interval{value, value};
  }
  if (op == BinaryOp::BitAnd && (left.low < 0) != (right.low < 0))
    return Interval{0, left.low < 0 ? right.high : left.high};
  if (left.low < 0 || right.low < 0) return std::nullopt;
  if (op == BinaryOp::BitAnd) return Interval{0, std::min(left.high, right.high)};
  return Interval{0, lowMask(std::bit_width(static_cast<std::uint64_t>(left.high | right.high)))};
}

}  // namespace

std::optional<Interval> resultsOf(BinaryOp op, const Interval& left, const Interval& right) {
  // Within these bounds no result leaves a Wide.
  constexpr Interval operands{INT64_MIN, INT64_MAX};
  constexpr Interval counts{0, narrowLongLongBits - 1};
  if (!operands.contains(left) || !operands.contains(right)) return std::nullopt;
  switch (op) {
    case BinaryOp::Add: return Interval{left.low + right.low, left.high + right.high};
    case BinaryOp::Subtract: return Interval{left.low - right.high, left.high - right.low};
    case BinaryOp::Multiply:
      return betweenCorners(left, right, [](Wide one, Wide other) { return one * other; });
    case BinaryOp::Divide:
      if (right.contains({0, 0})) return std::nullopt;
      return betweenCorners(left, right, [](Wide one, Wide other) { return one / other; });
    case BinaryOp::Remainder:
      if (right.low <= 0) return std::nullopt;
      if (left.isConstant() && right.isConstant())
        return Interval{left.low % right.low, left.low % right.low};
      return Interval{left.low < 0 ? 1 - right.high : 0, right.high - 1};
    case BinaryOp::ShiftLeft:
      if (!counts.contains(right)) return std::nullopt;
      return betweenCorners(left, right, [](Wide value, Wide count) { return value << count; });
    case BinaryOp::ShiftRight:
      if (!counts.contains(right)) return Interval{std::min<Wide>(left.low, 0), std::max<Wide>(left.high, 0)};
      return betweenCorners(left, right, [](Wide value, Wide count) { return value >> count; });
    default: return resultsOfBitwise(op, left, right);
  }
}

Interval NarrowType::values() const {
  const Wide high = lowMask(std::min(bits, narrowLongLongBits) - (isSigned ? 1 : 0));
  return {isSigned ? -high - 1 : 0, high};
}

NarrowType NarrowType::promoted() const {
  return isWide() ? *this : NarrowType{.isSigned = isSigned || bits < narrowIntBits};
}

std::optional<NarrowType> narrowTypeOf(const Type& type, const DataModel& model) {
  if (!type.isInteger() || type.size == 0) return std::nullopt;
  const std::string_view name = type.typedefName != nullptr ? type.typedefName->name() : "";
  if (std::ranges::count(machineSizedNames, name) > 0) return std::nullopt;
  const NarrowType fixed{type.isBool() ? 1 : type.bits(), type.isSigned, false};
  if (!type.isBetween(TypeKind::Int, TypeKind::UnsignedInt)) return fixed;

  const NarrowType plain{.isSigned = type.isSigned};
  if (type.isEnum()) return model.integer.size * 8 == narrowIntBits ? std::optional(plain) : std::nullopt;
  if (name.empty() || std::ranges::count(plainIntNames, name) > 0 || mentions(name, "fast16")) return plain;
  // Only its name tells whether a typedef would be another type on another machine.
  if (mentions(name, fixed.isWide() ? "32" : "16")) return fixed;
  return fixed.isWide() ? std::nullopt : std::optional(plain);
}

NarrowType narrowTypeOfConstant(std::string_view spelling, Wide value) {
  const bool isUnsigned = spelling.find_first_of("uU") != std::string_view::npos;
  const bool mayBeUnsigned = isUnsigned || spelling.starts_with('0');
  const auto longs =
      std::ranges::count_if(spelling, [](char letter) { return letter == 'l' || letter == 'L'; });
  for (unsigned bits = narrowIntBits << longs; bits <= narrowLongBits; bits *= 2) {
    if (!isUnsigned && value <= lowMask(bits - 1)) return {bits, true, bits == narrowIntBits};
    if (mayBeUnsigned && value <= lowMask(bits)) return {bits, false, bits == narrowIntBits};
  }
  return {narrowLongLongBits, !isUnsigned && value <= INT64_MAX, false};
}

NarrowType commonNarrowType(NarrowType left, NarrowType right) {
  left = left.promoted();
  right = right.promoted();
  if (left.bits != right.bits) return left.bits > right.bits ? left : right;
  return left.isSigned ? right : left;
}

}  // namespace cem
