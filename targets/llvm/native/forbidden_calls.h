#pragma once

// A call of a function with the attribute `error` or `warning` is reported only if the optimiser cannot
// remove it. So its report travels on the instruction.

#include "em/messages/requests.h"
#include "targets/llvm/ir.h"

namespace cem::native {

void forbidCall(llvm::CallBase& call, const em::mes::ForbiddenCall& reason);

/// Prints the reports of those that are left. Throws Abandoned if one is an error.
void reportForbiddenCalls(llvm::Module& module);

}  // namespace cem::native
