#pragma once

// The two ends of `-flto`: a module as bitcode, and many such modules as one.

#include "targets/llvm/ir.h"
#include "targets/llvm/settings.h"

namespace cem::native {

std::string bitcodeOf(const llvm::Module& module);

/// Links the bitcode of the input objects, and changes the settings to those that it was made for.
std::unique_ptr<llvm::Module> mergeObjects(Settings& settings, llvm::LLVMContext& context);

}  // namespace cem::native
