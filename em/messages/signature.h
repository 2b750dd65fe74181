#pragma once

// EM passes arguments as untyped words, but a real calling convention depends on their types. A signature,
// the text of a `mes 102`, says as much of C's types as conventions ask. docs/em-messages.md has the grammar.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "em/procedure.h"

namespace cem::em {

/// A Float has the format that the machine gives to its size. A Quad is `_Float128`, whatever that format is.
enum class ValueKind : std::uint8_t { Void, Pointer, Signed, Unsigned, Float, Complex, Record, Bool, Quad };

/// A record of up to this many bytes always lists its scalars.
constexpr std::uint64_t smallRecordBytes = 16;
/// A larger one lists them if it has no more than these. No convention spreads a record over more registers.
constexpr std::size_t mostLeavesOfLargeRecord = 8;

/// A scalar that is part of a record or of a complex number. A bit-field is an unsigned leaf for each byte
/// that it touches.
struct Leaf {
  bool operator==(const Leaf&) const = default;

  ValueKind kind = ValueKind::Void;
  std::uint64_t size = 0;
  std::uint64_t offset = 0;
  std::optional<std::uint32_t> bitWidth{};  ///< A bit-field's width in its first byte, and 0 in the others.
  std::uint32_t lanes = 0;         ///< Of a vector. `kind` is then that of each lane, and `size` that of all.
  std::uint64_t declaredSize = 0;  ///< Of a bit-field's type, where that exceeds the record's alignment.
};

/// The type of an argument or of a result.
struct ValueType {
  static ValueType scalar(ValueKind kind, std::uint64_t size) { return {kind, size, size & -size}; }
  static ValueType complex(std::uint64_t partSize);

  /// Aggregates are passed as memory images, and returned through a hidden pointer.
  [[nodiscard]] bool isAggregate() const { return kind == ValueKind::Complex || kind == ValueKind::Record; }
  /// A vector, or a record that holds nothing but vectors of its own size.
  [[nodiscard]] bool isVector() const {
    return !leaves.empty() && std::ranges::all_of(leaves, [&](const Leaf& leaf) {
      return leaf.lanes != 0 && leaf.size == size;
    });
  }
  /// The alignment that it would have without an attribute of its own.
  [[nodiscard]] std::uint64_t memberAlignment() const {
    return naturalAlignment != 0 ? naturalAlignment : alignment;
  }
  bool operator==(const ValueType&) const = default;

  ValueKind kind = ValueKind::Void;
  std::uint64_t size = 0;
  std::uint64_t alignment = 1;
  std::vector<Leaf> leaves{};     ///< Empty for a large record that has too many.
  bool hasUnion = false;          ///< The record is a union, or holds one.
  bool hasFlexibleArray = false;  ///< It ends in an array of unknown or zero length, or holds one that does.
  bool isPadding = false;         ///< It has a size, but no member other than unnamed bit-fields.
  bool isBuiltIn = false;  ///< It is a vector or a complex integer, which C does not take for a struct.
  std::uint64_t naturalAlignment = 0;  ///< That of its members, where it is not `alignment`.
};

struct Signature {
  /// Throws Error if the text is malformed.
  static Signature parse(std::string_view text, std::uint64_t pointerSize);
  [[nodiscard]] std::string text() const;
  bool operator==(const Signature&) const = default;

  ValueType result;
  std::vector<ValueType> arguments;
  std::size_t fixedCount = 0;  ///< Of the arguments before `...`.
  bool isVariadic = false;
  bool hasMicrosoftAbi = false;  ///< It follows the convention of Windows on x86-64, not the machine's own.
};

/// Spells a signature piece by piece. Each call needs one, so the writer reuses its buffer.
class SignatureWriter {
 public:
  void start(const ValueType& result, bool hasMicrosoftAbi = false);
  void add(const ValueType& argument);
  /// The arguments that follow are the variable ones.
  void addEllipsis() { text_ += "...,"; }
  /// The text is valid until the next start().
  std::string_view finish();

 private:
  void addType(const ValueType& type);
  void addScalar(ValueKind kind, std::uint64_t size);
  void addNumber(char prefix, std::uint64_t number);

  std::string text_;
};

/// The procedure's own signature, if it has one.
std::optional<Signature> signatureOf(const Module& module, const Procedure& procedure);
/// That of the `cal` or `cai` at `code[index]`.
std::optional<Signature> signatureOfCall(const Module& module, std::span<const Line> code, std::size_t index);

}  // namespace cem::em
