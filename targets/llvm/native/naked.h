#pragma once

// A `naked` function has no prologue and no epilogue, so it has no frame, and its end is no return.

#include "targets/llvm/ir.h"

namespace cem::native {

/// Ends the block. Control goes on into whatever follows the function, as it does in the AVR's `.init3`.
void runOffEnd(Builder& builder);

/// Moves the finished function's variables into registers. Throws Error if one needs memory.
void removeFrame(llvm::Function& function);

}  // namespace cem::native
