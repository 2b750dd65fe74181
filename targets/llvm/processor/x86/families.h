#pragma once

// Most x86 builtins are one LLVM intrinsic, and LLVM's own table says which. The rest have no intrinsic,
// because plain IR can say what they do. They come in families that differ only in the width of the vector
// and of its lanes, which the arguments show, so one function translates a whole family.

#include "targets/llvm/processor/processor_call.h"

namespace cem::native::x86 {

struct Family {
  /// Patterns for the names after `__builtin_ia32_`, as a shell has them for files, with blanks between them.
  std::string_view names;
  Value* (*translate)(const ProcessorCall&);
};

std::span<const Family> shuffleFamilies();
std::span<const Family> arithmeticFamilies();
std::span<const Family> maskFamilies();
std::span<const Family> systemFamilies();

/// Calls `llvm.x86.NAME`. An argument is reinterpreted where the intrinsic has another type for it.
Value* callIntrinsic(const ProcessorCall& call, std::string_view name, llvm::ArrayRef<Value*> arguments);

inline unsigned bitsOf(const Value* value) { return value->getType()->getPrimitiveSizeInBits(); }
inline unsigned laneBitsOf(const Value* value) { return value->getType()->getScalarSizeInBits(); }
inline Value* zerosLike(const Value* value) { return llvm::Constant::getNullValue(value->getType()); }

/// The low bits of an integer, as a truth value for each lane.
Value* maskAsLanes(Builder& builder, Value* mask, unsigned count);
/// Truth values as the bits of an integer.
Value* lanesAsMask(Builder& builder, Value* truths);
/// Takes each lane of `chosen` whose bit is set in the mask, and the others from `otherwise`.
Value* underMask(Builder& builder, Value* mask, Value* chosen, Value* otherwise);

/// AVX-512 can round an operation in a way of its own. This argument of such a builtin says not to.
constexpr std::int64_t currentRounding = 4;

}  // namespace cem::native::x86
