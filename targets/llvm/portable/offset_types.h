#pragma once

// The debugging types of pointers that are offsets into the program's memory.

#include <llvm/IR/DIBuilder.h>

#include <string>

namespace cem::native {

/// A pointer of `bits` bits to `target`, whose objects lie `base` bytes above its value.
llvm::DIType* offsetPointerType(llvm::DIBuilder& builder, llvm::DICompileUnit* unit, llvm::DIType* target,
                                std::uint64_t bits, std::uint64_t base);

/// Gives those types their final form, in an object file that LLVM has written.
void finishOffsetPointers(std::string& object);

}  // namespace cem::native
