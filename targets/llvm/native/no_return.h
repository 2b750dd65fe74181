#pragma once

// LLVM finds the functions that never return in one sweep up the call graph, so it misses those that lie on a
// cycle, as the error routines of a large program do. It then inlines them, and keeps the dead code after
// each call. This search goes on until nothing changes.

#include "targets/llvm/ir.h"

namespace cem::native {

/// Gives `noreturn` to each function whose every way to a `ret` calls one that has it.
void inferNoReturn(llvm::Module& module);

}  // namespace cem::native
