#pragma once

// The signatures of `mes 102`, whose grammar is in docs/em-messages.md.

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace cem::native {

enum class ValueKind : std::uint8_t { Void, Pointer, Signed, Unsigned, Float, Complex, Record };

/// A scalar that is part of a small record or of a complex number.
struct Leaf {
  ValueKind kind = ValueKind::Void;
  std::uint64_t size = 0;
  std::uint64_t offset = 0;
};

/// The type of an argument or of a result.
struct ValueType {
  /// Aggregates are passed as memory images, and returned through a hidden pointer.
  [[nodiscard]] bool isAggregate() const { return kind == ValueKind::Complex || kind == ValueKind::Record; }

  ValueKind kind = ValueKind::Void;
  std::uint64_t size = 0;
  std::uint64_t alignment = 1;
  std::vector<Leaf> leaves{};
};

struct Signature {
  /// Throws Error if the text is malformed.
  static Signature parse(std::string_view text, std::uint64_t pointerSize);

  ValueType result;
  std::vector<ValueType> arguments;
  std::size_t fixedCount = 0;  ///< Of the arguments before `...`.
  bool isVariadic = false;
};

}  // namespace cem::native
