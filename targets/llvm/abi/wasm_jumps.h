#pragma once

// `setjmp` and `longjmp` on WebAssembly, whose stack a program cannot touch. LLVM rewrites them into an
// exception, with the help of three functions that Debian's C library lacks. So each module that jumps gets
// them here, and the linker keeps one copy.

#include "targets/llvm/abi/abi.h"

namespace cem::native {

void enableLongJumps(llvm::TargetOptions& options);
/// Does nothing to a module that does not jump, which thus runs on engines without exceptions too.
void supportLongJumps(llvm::Module& module);

}  // namespace cem::native
