#include "targets/llvm/native/naked.h"

#include <llvm/IR/Dominators.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/Transforms/Utils/PromoteMemToReg.h>

#include "utils/support/error.h"

namespace cem::native {

void runOffEnd(Builder& builder) {
  // Without this, LLVM would drop all that leads only to the `unreachable`.
  builder.CreateCall(
      llvm::InlineAsm::get(llvm::FunctionType::get(builder.getVoidTy(), false), "", "~{memory}", true));
  builder.CreateUnreachable();
}

void removeFrame(llvm::Function& function) {
  std::vector<llvm::AllocaInst*> variables;
  for (llvm::Instruction& instruction : function.getEntryBlock()) {
    auto* variable = llvm::dyn_cast<llvm::AllocaInst>(&instruction);
    if (variable == nullptr) continue;
    // One whose address is taken is declared as bytes, although it may be used as one scalar.
    for (llvm::User* user : variable->users()) {
      if (!llvm::isa<llvm::LoadInst, llvm::StoreInst>(user)) continue;
      variable->setAllocatedType(llvm::getLoadStoreType(user));
    }
    if (!llvm::isAllocaPromotable(variable)) {
      throw Error(fmt::format("the naked function '{}' has no frame, so its variables must fit in registers",
                              std::string_view(function.getName())));
    }
    variables.push_back(variable);
  }
  llvm::DominatorTree dominators(function);
  llvm::PromoteMemToReg(variables, dominators);
}

}  // namespace cem::native
