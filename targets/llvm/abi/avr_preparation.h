#pragma once

// Changes to LLVM's IR that keep its code generator for the AVR from its faults and its waste.

#include "targets/llvm/ir.h"

namespace cem::native {

/// The registers that a value takes as an argument.
int avrRegisterBytes(Type* type, const llvm::DataLayout& layout);
int avrArgumentBytes(const llvm::FunctionType& type, const llvm::DataLayout& layout);

/// LLVM would fold each distance into the array's address, and so compute a new pointer for every two bytes.
/// An empty `asm` hides from it what the first pointer is made of.
void shareElementPointers(BasicBlock& block);

/// Unless a function has a frame of a fixed size, LLVM puts arguments on the stack through Z, whatever Z
/// holds.
void avoidStackPointerInZ(llvm::Function& function);

/// LLVM gives an operand of an `asm` at most a pair of registers, so a wider one becomes several operands.
void splitWideOperands(llvm::Function& function);

}  // namespace cem::native
