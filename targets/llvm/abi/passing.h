#pragma once

// What the calling conventions have in common: the few ways in which a value can travel, the questions that
// they ask of a record, and the stepping of a pointer over arguments in memory.

#include "targets/llvm/abi/abi.h"

namespace cem::native {

/// Makes the code generator of one of LLVM's targets ready.
#define CEM_INITIALISE_LLVM(TARGET)     \
  LLVMInitialize##TARGET##TargetInfo(); \
  LLVMInitialize##TARGET##Target();     \
  LLVMInitialize##TARGET##TargetMC();   \
  LLVMInitialize##TARGET##AsmPrinter(); \
  LLVMInitialize##TARGET##AsmParser()

/// The ways of passing one value.
class Ways {
 public:
  Ways(llvm::LLVMContext& context, const Machine& machine, const ValueType& type)
      : context_(context), machine_(machine), type_(type) {}

  [[nodiscard]] Passing asScalar() const;
  /// The same, but an integer of fewer bytes than `size` is extended by its sign or by zeros.
  [[nodiscard]] Passing extendedTo(std::uint64_t size) const;
  /// Its memory image as one value of that type, which may be the longer.
  [[nodiscard]] static Passing as(Type* carrier) { return {Passing::Kind::Registers, {{carrier}}}; }
  /// Its image as an array of as many integers of that size as it needs.
  [[nodiscard]] Passing inUnitsOf(std::uint64_t size) const;
  /// Its image as an array of its scalars, which must be alike.
  [[nodiscard]] Passing asMembers() const;
  /// As a copy among the arguments on the stack.
  [[nodiscard]] Passing onStack(std::uint64_t alignment) const;
  /// As the address of a copy that the caller makes.
  [[nodiscard]] Passing byReference() const;
  /// A result that the callee stores where the caller says.
  [[nodiscard]] static Passing throughPointer() { return {Passing::Kind::Memory}; }

  [[nodiscard]] Type* integer(std::uint64_t size) const { return integerType(context_, size); }
  [[nodiscard]] Type* typeOf(const Leaf& leaf) const;
  [[nodiscard]] llvm::AttributeSet attribute(llvm::Attribute::AttrKind kind, std::uint64_t value = 0) const;

 private:
  llvm::LLVMContext& context_;
  const Machine& machine_;
  const ValueType& type_;
};

inline bool isFloating(ValueKind kind) { return kind == ValueKind::Float || kind == ValueKind::Quad; }

/// A vector that is not merely the one member of a record.
inline bool isBareVector(const ValueType& type) { return type.isBuiltIn && type.isVector(); }

/// The number of members of what Arm calls a homogeneous aggregate: up to four floats of one size, or vectors
/// of 8 or of 16 bytes, with no padding. It is 0 for any other type.
std::uint64_t homogeneousMembers(const ValueType& type);

/// Moves the pointer that is stored at `cursor` past an argument, and gives where that lay. Each argument
/// takes whole slots.
Value* takeFromMemory(Builder& builder, Value* cursor, std::uint64_t size, std::uint64_t alignment,
                      std::uint64_t slot);

/// The pointer that one of the two gives, as the condition says when the program runs.
Value* eitherAddress(Builder& builder, Value* condition, const std::function<Value*()>& ifTrue,
                     const std::function<Value*()>& ifFalse);

inline Value* loadPointer(Builder& builder, Value* address) {
  return builder.CreateLoad(builder.getPtrTy(), address);
}

}  // namespace cem::native
