#pragma once

#include <array>
#include <map>
#include <utility>

#include "sema/model/data_model.h"
#include "sema/syntax/syntax.h"
#include "sema/types/type.h"
#include "utils/support/arena.h"

namespace cem {

/// Makes the types of one compilation, with the data model's sizes.
class TypeTable {
 public:
  TypeTable(const DataModel& model, Arena& arena);

  /// A type that has no parts: an arithmetic one, `void` or the error type.
  [[nodiscard]] const Type* basic(TypeKind kind) const { return basics_[static_cast<std::size_t>(kind)]; }
  [[nodiscard]] const Type* error() const { return basic(TypeKind::Error); }
  [[nodiscard]] const Type* voidType() const { return basic(TypeKind::Void); }
  [[nodiscard]] const Type* intType() const { return basic(TypeKind::Int); }
  [[nodiscard]] const Type* sizeType() const { return sizeType_; }
  [[nodiscard]] const Type* differenceType() const { return differenceType_; }
  [[nodiscard]] const Type* voidPointer() { return pointerTo(voidType()); }
  [[nodiscard]] const Type* integer(IntegerRank rank, bool isSigned) const;
  /// The integer type with exactly that size, or null.
  [[nodiscard]] const Type* integerOfSize(std::uint64_t size, bool isSigned) const;
  [[nodiscard]] const Type* unsignedOf(const Type* integer) const;

  const Type* pointerTo(const Type* target) {
    return target->pointer != nullptr ? target->pointer : makePointer(target);
  }
  const Type* nullptrType();
  /// `_BitInt(width)`, or null if the model has no integer that holds it.
  const Type* bitPrecise(unsigned width, bool isSigned);
  /// `_Float32` or one of its kin, or null if the model lacks the format.
  const Type* interchangeFloat(syntax::Primitive name);
  const Type* complexOf(const Type* part);
  const Type* arrayOf(const Type* element, std::uint64_t length);
  const Type* incompleteArrayOf(const Type* element);
  const Type* variableArrayOf(const Type* element, Symbol* sizeVariable, std::uint64_t fixedLength = 0);
  const Type* prototype(const Type* result, std::span<const Type* const> parameters, bool isVariadic = false);
  const Type* oldStyleFunction(const Type* result);

  /// The type with further qualifiers.
  const Type* qualified(const Type* type, QualifierSet qualifiers) {
    return (qualifiers & ~type->qualifiers) == 0 ? type : addQualifiers(type, qualifiers);
  }
  const Type* named(const Type* type, const Identifier* typedefName);
  const Type* aligned(const Type* type, std::uint32_t alignment);
  const Type* flavoured(const Type* type, std::uint8_t floatFlavour);
  /// Of a function, or of the pointers and arrays that lead to one.
  const Type* withMicrosoftAbi(const Type* type);
  /// What two compatible types say together (C17 6.2.7).
  const Type* composite(const Type* left, const Type* right);

  Tag* makeTag(TagKind kind, Identifier* name, SourceLoc location);
  static void completeRecord(Tag& tag, std::uint64_t size, std::uint32_t alignment);
  static void completeEnum(Tag& tag, const Type* underlying);

 private:
  Type* add(const Type& type);
  Type* copy(const Type* type);
  const Type* makePointer(const Type* target);
  Type* makeArray(const Type* element);
  const Type* addQualifiers(const Type* type, QualifierSet qualifiers);
  template <class Change>
  const Type* changed(const Type* type, Change change);

  const DataModel& model_;
  Arena& arena_;
  std::array<const Type*, static_cast<std::size_t>(TypeKind::Function)> basics_{};
  std::array<const Type*, static_cast<std::size_t>(TypeKind::Function)> complexTypes_{};
  std::map<std::pair<const Type*, std::uint64_t>, const Type*> arrays_;
  std::map<std::pair<unsigned, bool>, const Type*> bitPreciseTypes_;
  const Type* nullptrType_ = nullptr;
  const Type* sizeType_ = nullptr;
  const Type* differenceType_ = nullptr;
};

}  // namespace cem
