#pragma once

#include <cstdint>
#include <optional>

namespace cem::interpreter {

/// An offset from the frame.
using Slot = std::int64_t;

/// What --check knows, during translation, of the object that a value points into.
struct Provenance {
  enum class Kind : std::uint8_t {
    None,
    Lost,      ///< It is a pointer, to an object that is not known.
    Register,  ///< It is the address of a register that holds a pointer, and so has a tag.
    InBase,    ///< The tag of its base slot says.
    Static,    ///< The members below say. They count from the lowest address,
    Local,     ///< or from the frame.
  };

  [[nodiscard]] bool hasBounds() const { return kind >= Kind::InBase; }

  Kind kind = Kind::None;
  std::uint32_t object = 0;
  std::int32_t start = 0;  ///< Of the whole object.
  std::int32_t low = 0;
  std::int32_t size = 0;
  bool mayRoam = false;  ///< It is not held to those bounds.
};

/// A value on the operand stack, during translation. It need not have been computed yet: it is the sum
///
///     [frame] + [base] + [index * scale] + offset
///
/// of `size` bytes, so constants, locals and most addresses cost no operation until they are used. A value of
/// a size that no integer has is always just a base.
struct Value {
  static Value constant(std::int64_t size, std::int64_t number);
  static Value inSlot(std::int64_t size, Slot slot) { return {.size = size, .base = slot}; }

  [[nodiscard]] bool isConstant() const { return !inFrame && !base && !index; }
  [[nodiscard]] bool isSlot() const { return base && !index && offset == 0; }
  [[nodiscard]] bool isAtHome() const { return isSlot() && base == home; }
  [[nodiscard]] int termCount() const {
    return int{inFrame} + int{base.has_value()} + int{index.has_value()};
  }
  [[nodiscard]] bool isSameSum(const Value& other) const {
    return size == other.size && inFrame == other.inFrame && base == other.base && index == other.index &&
           scale == other.scale && offset == other.offset;
  }
  /// Whether it is computed from any byte in [from, to).
  [[nodiscard]] bool reads(Slot from, Slot to) const {
    const auto overlaps = [&](std::optional<Slot> slot) { return slot && *slot < to && *slot + size > from; };
    return overlaps(base) || overlaps(index);
  }

  /// These give nothing if the result is no sum of this form.
  [[nodiscard]] std::optional<Value> plus(const Value& other) const;
  [[nodiscard]] std::optional<Value> times(std::int64_t factor) const;
  [[nodiscard]] Value plus(std::int64_t number) const;
  [[nodiscard]] Value truncated(std::int64_t newSize) const;

  std::int64_t size = 0;
  bool inFrame = false;  ///< Never together with a base.
  std::optional<Slot> base = std::nullopt;
  std::optional<Slot> index = std::nullopt;
  std::int32_t scale = 1;
  std::int64_t offset = 0;  ///< Signed, at this size.
  Slot home = 0;            ///< Where EM would have it.
  Provenance provenance{};
};

constexpr bool isScalarSize(std::int64_t size) {
  return size == sizeof(std::uint16_t) || size == sizeof(std::uint32_t) || size == sizeof(std::uint64_t);
}

}  // namespace cem::interpreter
