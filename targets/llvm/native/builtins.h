#pragma once

#include "targets/llvm/abi/abi.h"
#include "targets/llvm/operand_stack.h"

namespace cem::native {

/// Does the work of one of the `__cem_` procedures of docs/em-messages.md, popping its arguments.
/// Gives its result, or null if it has none.
Value* callBuiltin(const Abi& abi, Builder& builder, OperandStack& stack, std::string_view name,
                   const Signature& signature);

}  // namespace cem::native
