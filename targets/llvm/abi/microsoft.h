#pragma once

// The convention of Windows on x86-64, which `ms_abi` asks for within a System V program.

#include "targets/llvm/abi/abi.h"

namespace cem::native {

/// Throws Error for a result that cem-llvm cannot give so.
CallLayout layOutMicrosoftCall(llvm::LLVMContext& context, const Machine& machine,
                               const Signature& signature);

inline llvm::CallingConv::ID conventionOf(const Signature& signature) {
  return signature.hasMicrosoftAbi ? llvm::CallingConv::Win64 : llvm::CallingConv::C;
}

}  // namespace cem::native
