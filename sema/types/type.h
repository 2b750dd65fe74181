#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "sema/model/machine.h"
#include "utils/support/identifier.h"
#include "utils/support/source_location.h"

namespace cem {

/// Integer kinds are in order of rank, each unsigned one after its signed one. An enum has the kind of its
/// underlying type, and a tag. A `_BitInt` has the kind of the integer that holds it, and a width.
enum class TypeKind : std::uint8_t {
  Error,
  Void,
  Bool,
  Char,
  SignedChar,
  UnsignedChar,
  Short,
  UnsignedShort,
  Int,
  UnsignedInt,
  Long,
  UnsignedLong,
  LongLong,
  UnsignedLongLong,
  Int128,
  UnsignedInt128,
  Float16,
  Float,
  Double,
  LongDouble,
  Float128,
  Pointer,
  Complex,
  Record,
  Array,
  Function,
};

/// A set of the qualifier bits below.
using QualifierSet = std::uint8_t;
constexpr QualifierSet constQualifier = 1;
constexpr QualifierSet volatileQualifier = 2;
constexpr QualifierSet restrictQualifier = 4;
constexpr QualifierSet atomicQualifier = 8;
constexpr QualifierSet flashQualifier = 16;  ///< The AVR's `__flash`: it lies in program memory.

/// A type with its size on the target. A qualified or typedef'd type is a full copy, so no question asked of
/// a type has to look through anything.
struct Type {
  [[nodiscard]] bool isError() const { return kind == TypeKind::Error; }
  [[nodiscard]] bool isVoid() const { return kind == TypeKind::Void; }
  [[nodiscard]] bool isBool() const { return kind == TypeKind::Bool; }
  [[nodiscard]] bool isInteger() const { return isBetween(TypeKind::Bool, TypeKind::UnsignedInt128); }
  [[nodiscard]] bool isCharacter() const {
    return isBetween(TypeKind::Char, TypeKind::UnsignedChar) && !isBitPrecise();
  }
  [[nodiscard]] bool isBitPrecise() const { return preciseWidth != 0; }
  [[nodiscard]] bool isEnum() const { return isInteger() && tag != nullptr; }
  [[nodiscard]] bool isFloating() const { return isBetween(TypeKind::Float16, TypeKind::Float128); }
  [[nodiscard]] bool isReal() const { return isBetween(TypeKind::Bool, TypeKind::Float128); }
  [[nodiscard]] bool isComplex() const { return kind == TypeKind::Complex; }
  [[nodiscard]] bool isArithmetic() const { return isReal() || isComplex(); }
  [[nodiscard]] bool isPointer() const { return kind == TypeKind::Pointer; }
  [[nodiscard]] bool isScalar() const { return isBetween(TypeKind::Bool, TypeKind::Complex); }
  /// A real number or a pointer: what EM computes with. Other values are blocks of memory.
  [[nodiscard]] bool isSimple() const { return isBetween(TypeKind::Bool, TypeKind::Pointer); }
  [[nodiscard]] bool isRecord() const { return kind == TypeKind::Record; }
  /// A vector is also a record. Its `base` and `length` describe its lanes.
  [[nodiscard]] bool isVector() const { return isRecord() && base != nullptr; }
  [[nodiscard]] bool isArray() const { return kind == TypeKind::Array; }
  [[nodiscard]] bool isFunction() const { return kind == TypeKind::Function; }
  [[nodiscard]] bool isConst() const { return (qualifiers & constQualifier) != 0; }
  [[nodiscard]] bool isVolatile() const { return (qualifiers & volatileQualifier) != 0; }
  /// It is volatile, or has a member that is.
  [[nodiscard]] bool holdsVolatile() const;
  [[nodiscard]] bool isAtomic() const { return (qualifiers & atomicQualifier) != 0; }
  [[nodiscard]] bool hasVariableSize() const { return sizeVariable != nullptr; }
  [[nodiscard]] unsigned bits() const { return static_cast<unsigned>(size) * 8; }
  /// The bits of an integer that hold its value and its sign.
  [[nodiscard]] unsigned width() const { return isBitPrecise() ? preciseWidth : bits(); }
  /// Of an array. That of `char[3][n]` is fixed, though its size is not.
  [[nodiscard]] bool hasFixedLength() const { return isComplete && (!hasVariableSize() || length != 0); }
  /// Whether the two are alike in what tells types of one kind apart, besides their parts.
  [[nodiscard]] bool isSameVariety(const Type& other) const {
    return floatFlavour == other.floatFlavour && preciseWidth == other.preciseWidth &&
           isNullptr == other.isNullptr;
  }
  [[nodiscard]] bool isBetween(TypeKind first, TypeKind last) const { return kind >= first && kind <= last; }

  TypeKind kind = TypeKind::Error;
  QualifierSet qualifiers = 0;  ///< An array has those of its elements.
  bool isSigned = false;
  bool isComplete = true;
  bool isVariablyModified : 1 = false;
  bool hasPrototype : 1 = false;
  bool isVariadic : 1 = false;
  bool hasOwnAlignment : 1 = false;  ///< An attribute set it.
  bool isUnderAligned : 1 = false;   ///< An attribute lowered it.
  bool isNullptr : 1 = false;        ///< `nullptr_t`, which is otherwise a `void *`.
  bool hasMicrosoftAbi : 1 = false;  ///< A function with `ms_abi`.
  std::uint8_t floatFlavour = 0;     ///< Tells `_Float32` and its kin from the types that they resemble.
  std::uint8_t preciseWidth = 0;     ///< Of a `_BitInt`. The bits above it repeat its sign, or are zero.
  FloatFormat floatFormat{};
  std::uint32_t alignment = 1;
  std::uint64_t size = 0;
  const Type* base = nullptr;  ///< The target, element, result or complex part.
  const Type* unqualified = nullptr;
  Tag* tag = nullptr;
  const Identifier* typedefName = nullptr;
  std::uint64_t length = 0;
  Symbol* sizeVariable = nullptr;  ///< Holds the size in bytes of a variable array.
  std::span<const Type* const> parameters{};

  mutable const Type* pointer = nullptr;        ///< The pointer to this type, once it is made.
  mutable const Type* nextQualified = nullptr;  ///< Chains the qualified forms of an unqualified type.
  Type* nextIncomplete = nullptr;               ///< Chains the copies that wait for their tag's body.
};

struct Member {
  [[nodiscard]] bool isAnonymousRecord() const { return name == nullptr && !isBitField; }
  /// An unnamed bit-field, which initialisers pass over.
  [[nodiscard]] bool isPadding() const { return name == nullptr && isBitField; }

  const Identifier* name = nullptr;
  const Type* type = nullptr;
  SourceLoc location{};
  std::uint32_t requestedAlignment = 0;
  bool isPacked = false;
  bool isBitField = false;
  std::uint8_t bitWidth = 0;

  // Set by layout.
  /// A bit-field under the left or the right rule, whose unit holds nothing but bit-fields.
  bool isInWordUnit = false;
  std::uint8_t bitShift = 0;  ///< Of a bit-field's lowest bit within its unit.
  /// Of the integer that holds a bit-field; 0 if it must be gathered from bytes, lowest first.
  std::uint8_t unitSize = 0;
  std::uint32_t alignment = 1;
  std::uint64_t offset = 0;  ///< In bytes; of a bit-field's unit.

  bool isDeprecated = false;
};

enum class TagKind : std::uint8_t { Struct, Union, Enum };

/// A struct, a union or an enum.
struct Tag {
  struct IndexEntry {
    const Identifier* name;
    const Member* member;
  };

  /// The member of that name, or the anonymous member that holds it, or null.
  [[nodiscard]] const Member* find(const Identifier* member) const { return index[slotOf(member)].member; }
  [[nodiscard]] std::size_t slotOf(const Identifier* member) const {
    std::size_t slot = reinterpret_cast<std::uintptr_t>(member) * 0x9E3779B97F4A7C15 >> 40;
    for (;; ++slot) {
      slot &= index.size() - 1;
      if (index[slot].name == member || index[slot].name == nullptr) return slot;
    }
  }
  [[nodiscard]] bool isUnion() const { return kind == TagKind::Union; }
  [[nodiscard]] std::string_view keyword() const;

  TagKind kind = TagKind::Struct;
  bool isBeingDefined = false;
  bool hasConstMember = false;
  bool hasFlexibleArray = false;
  bool isTransparent = false;
  SourceLoc location{};
  Identifier* name = nullptr;
  const Identifier* firstTypedef = nullptr;  ///< Names a tag that has no name of its own.
  Type* type = nullptr;
  std::span<Member> members{};
  std::span<IndexEntry> index{};  ///< An open hash table of the members, those of anonymous ones included.
  std::span<const Symbol* const> enumerators{};

  std::uint32_t scopeDepth = 0;
  Tag* shadowed = nullptr;
  bool hasVolatileMember = false;

  const Tag* original = nullptr;  ///< An earlier definition with the same name and content (C23 6.2.7).
  bool hasFixedType = false;      ///< `enum e : type`
  bool isNodiscard = false;
  bool isDeprecated = false;
};

/// Whether two tags, which may be null, stand for compatible types.
inline bool areSameTags(const Tag* left, const Tag* right) {
  const auto first = [](const Tag* tag) {
    return tag != nullptr && tag->original != nullptr ? tag->original : tag;
  };
  return left == right || first(left) == first(right);
}

/// Whether it is a binary128 on a machine whose own float of that size has another format.
inline bool isForeignQuad(const Type* type, const Machine& machine) {
  return type->kind == TypeKind::Float128 && machine.wideFloat != FloatFormat::Quad;
}

inline bool Type::holdsVolatile() const {
  const Type* element = this;
  while (element->isArray()) element = element->base;
  return isVolatile() || (element->isRecord() && element->tag->hasVolatileMember);
}

/// C17 6.2.7.
bool areCompatible(const Type* left, const Type* right);
bool areCompatibleUnqualified(const Type* left, const Type* right);

/// The type as C spells it, around `declarator`.
std::string typeText(const Type* type, std::string declarator = {});
/// The type for a message: `'size_t' (aka 'unsigned long')`.
std::string quoted(const Type* type);

}  // namespace cem
