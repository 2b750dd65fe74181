#include "targets/interpreter/translator/value.h"

#include <utility>

#include "targets/runtime/monitor/memory_view.h"

namespace cem::interpreter {

Value Value::constant(std::int64_t size, std::int64_t number) { return Value{.size = size}.plus(number); }

Value Value::plus(std::int64_t number) const {
  Value sum = *this;
  sum.offset = signedValue(static_cast<std::uint64_t>(offset) + static_cast<std::uint64_t>(number), size);
  return sum;
}

std::optional<Value> Value::plus(const Value& other) const {
  if (other.isConstant()) return plus(other.offset);
  if (isConstant()) return other.plus(offset);
  if (termCount() + other.termCount() > 2 || (index && other.index) || (inFrame && other.inFrame)) {
    return std::nullopt;
  }
  // Each has one term. The frame goes first, and a scaled index last.
  const bool swaps = other.inFrame || index;
  const Value& second = swaps ? *this : other;
  Value sum = (swaps ? other : *this).plus(second.offset);
  sum.index = second.index ? second.index : second.base;
  sum.scale = second.scale;
  return sum;
}

std::optional<Value> Value::times(std::int64_t factor) const {
  const auto scaled = [&](std::uint64_t number) { return signedValue(number * factor, size); };
  Value product = constant(size, scaled(offset));
  if (isConstant() || factor == 0) return product;
  if (factor == 1) return *this;
  if (inFrame || termCount() > 1 || !std::in_range<std::int32_t>(scaled(scale))) return std::nullopt;
  product.index = index ? index : base;
  product.scale = static_cast<std::int32_t>(scaled(scale));
  return product;
}

Value Value::truncated(std::int64_t newSize) const {
  Value low = *this;
  low.size = newSize;
  return low.plus(0);
}

}  // namespace cem::interpreter
