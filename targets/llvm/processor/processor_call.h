#pragma once

// The reserved procedures that reach the processor itself: `asm`, vectors, and the builtins of a family.
// Unlike those of native/builtins.h, they can take and give vectors.

#include "targets/llvm/abi/abi.h"
#include "targets/llvm/operand_stack.h"

namespace cem::native {

/// One call, whose arguments have been popped. Each accessor throws Error if the argument is not as asked.
struct ProcessorCall {
  [[nodiscard]] Value* at(std::size_t index) const;
  [[nodiscard]] Value* vector(std::size_t index) const;
  [[nodiscard]] Value* pointer(std::size_t index) const;
  [[nodiscard]] std::int64_t constant(std::size_t index) const;
  /// The string literal that the argument points at.
  [[nodiscard]] llvm::StringRef text(std::size_t index) const;
  /// Whether the argument, or each of its lanes, is a signed integer.
  [[nodiscard]] bool isSigned(std::size_t index) const;
  void require(bool condition) const;

  Builder& builder;
  std::string_view name;  ///< Without `__cem_`, and without the prefix of its group.
  const Signature& signature;
  Type* resultType;
  std::vector<Value*> arguments{};
};

bool isProcessorCall(std::string_view name);
/// Pops the arguments, and gives what the procedure would return, or null.
Value* callProcessor(const Abi& abi, Builder& builder, OperandStack& stack, std::string_view name,
                     const Signature& signature);

unsigned laneCount(const Value* vector);
/// Lets a load or a store pass the caches by.
Value* markNontemporal(llvm::Instruction* access);

// The groups. Each gives a value with the bits of the result, or null.
Value* translateAssembly(const ProcessorCall& call);
Value* translateVector(const ProcessorCall& call);
Value* translateX86Builtin(const ProcessorCall& call);
Value* translateX86Detection(const ProcessorCall& call);

}  // namespace cem::native
