#pragma once

#include <llvm/IR/GlobalValue.h>

#include <span>

#include "em/link/linkage.h"

namespace cem::native {

/// Lets LLVM and the linker merge equal string literals and constants, and takes EM's padding off the
/// strings. `globals`, by symbol, have their initialisers.
void shareLiterals(const em::Module& module, std::span<const em::Linkage> linkage,
                   std::span<llvm::GlobalValue*> globals);

}  // namespace cem::native
