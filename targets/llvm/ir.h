#pragma once

// The part of LLVM that translation uses. This header is precompiled.

#include <fmt/core.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sema/model/machine.h"

namespace cem::native {

using Builder = llvm::IRBuilder<>;
using llvm::BasicBlock;
using llvm::Type;
using llvm::Value;

constexpr unsigned byteBits = 8;
/// Values of more bytes than this stay in memory.
constexpr std::uint64_t largestScalar = 16;

/// Bytes in the processor's own memory that an instruction reads or writes.
struct Place {
  Value* address = nullptr;
  llvm::Align alignment{};
  bool isVolatile = false;
  /// The type of the variable that lies exactly there, if that is known.
  Type* type = nullptr;
};

llvm::IntegerType* integerType(llvm::LLVMContext& context, std::uint64_t size);
/// Throws Error if the machine has no such number. Programs of the portable models compute with the host's.
Type* floatType(llvm::LLVMContext& context, std::uint64_t size, const Machine& machine = hostMachine);
/// The bytes that a scalar takes in EM's memory, in the module that is being built.
std::uint64_t sizeOf(const Builder& builder, Type* type);

/// Reinterprets the bits of a scalar, cut or extended by zeros to fit.
Value* reinterpret(Builder& builder, Value* value, Type* type);
Value* addBytes(Builder& builder, Value* address, std::uint64_t offset);
/// The most that a variable can ask without cost.
llvm::Align stackAlignment(const Builder& builder);
/// Makes room in the native frame of the function that is being built.
llvm::AllocaInst* allocate(Builder& builder, Type* type, llvm::Align alignment);
llvm::AllocaInst* allocateBytes(Builder& builder, std::uint64_t size, llvm::Align alignment);
/// Aligned as well as the stack is.
llvm::AllocaInst* allocateBytes(Builder& builder, std::uint64_t size);
/// Appends a block to the function that is being built.
BasicBlock* addBlock(Builder& builder);
/// Whether an argument travels as a copy in memory. Each such has its alignment stated.
inline bool passesCopy(const llvm::CallBase& call) {
  return call.getAttributes().hasAttrSomewhere(llvm::Attribute::Alignment);
}
/// The value of an integer that is known at compile time.
std::optional<std::int64_t> constantOf(Value* value);

}  // namespace cem::native
