#pragma once

#include "targets/x86_64/code/instructions.h"
#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {

/// What the flags say after a comparison.
enum class Ordering : std::uint8_t { Signed, Unsigned, Float };

/// A description of an operand, which costs no instruction until something needs the operand itself. One of
/// more than eight bytes is always the contents of memory.
struct Value {
  enum class Kind : std::uint8_t {
    Constant,  ///< `number`, with its sign extended.
    Contents,  ///< What `place` holds.
    Address,   ///< Of `place`, which is also a way to hold a sum.
    Flags,     ///< A comparison, whose Ordering is `number`.
  };
  /// What can change the memory of Contents.
  enum class Writer : std::uint8_t { Anything, Assignment, Nothing };

  static Value constant(std::int64_t number, std::uint32_t size) {
    return {.kind = Kind::Constant,
            .size = size,
            .number = size == wordSize ? static_cast<std::int32_t>(number) : number};
  }
  static Value in(const Place& place, std::uint32_t size, Writer writer = Writer::Anything) {
    return {.kind = Kind::Contents, .writer = writer, .size = size, .width = size, .place = place};
  }
  /// An integer of `width` bytes, extended to a word if it is narrower.
  static Value extended(const Place& place, std::uint32_t width, bool isSigned) {
    return {.kind = Kind::Contents,
            .isSigned = isSigned,
            .size = std::max(width, wordSize),
            .width = width,
            .place = place};
  }
  static Value address(const Place& place, std::uint32_t size = pointerSize) {
    return {.kind = Kind::Address, .size = size, .place = place};
  }
  static Value flags(Ordering ordering) {
    return {.kind = Kind::Flags, .size = wordSize, .number = static_cast<std::int64_t>(ordering)};
  }

  [[nodiscard]] bool isConstant() const { return kind == Kind::Constant; }
  [[nodiscard]] bool isImmediate() const {
    return isConstant() && number == static_cast<std::int32_t>(number);
  }
  /// Whether its place holds it as it is, with nothing to extend.
  [[nodiscard]] bool isWhole() const { return kind == Kind::Contents && width == size; }
  [[nodiscard]] bool isInMemory() const { return kind == Kind::Contents && !place.isRegister; }
  [[nodiscard]] bool isInGeneral() const { return isWhole() && place.isRegister && !isVector(place.base); }
  [[nodiscard]] bool isInVector() const {
    return kind == Kind::Contents && place.isRegister && isVector(place.base);
  }
  [[nodiscard]] bool dependsOnStores() const { return isInMemory() && writer == Writer::Anything; }
  /// Whether it stays true whatever the code does next.
  [[nodiscard]] bool isSettled() const {
    return (place.registers() & ~setOf(Rbp)) == 0 && (!isInMemory() || writer == Writer::Nothing);
  }
  /// One of its eightbytes.
  [[nodiscard]] Value part(std::uint32_t index) const {
    return size <= pointerSize ? *this
                               : in(place.plus(std::int64_t{index} * pointerSize),
                                    std::min(pointerSize, size - (index * pointerSize)), writer);
  }
  bool operator==(const Value&) const = default;

  Kind kind = Kind::Constant;
  Writer writer = Writer::Anything;
  bool isSigned = false;    ///< How `width` is extended to `size`.
  std::uint32_t size = 0;   ///< On EM's stack.
  std::uint32_t width = 0;  ///< The bytes of Contents that count.
  Place place{};
  std::int64_t number = 0;
};

}  // namespace cem::x86_64
