#pragma once

// What cem adds to LLVM's code generator for the AVR: some help before it, and targets/llvm/avr after it.

#include "targets/llvm/abi/abi.h"

namespace cem::native {

void tuneForAvr(const Settings& settings);
std::string emitForAvr(llvm::Module& module, const Emitter& emitter);

}  // namespace cem::native
