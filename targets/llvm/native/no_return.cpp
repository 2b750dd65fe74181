#include "targets/llvm/native/no_return.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/IR/CFG.h>

namespace cem::native {
namespace {

bool isFinalCall(const llvm::Instruction& instruction) {
  const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
  return call != nullptr && call->doesNotReturn();
}

bool mayReturn(const llvm::Function& function) {
  // The linker may choose another body, and assembly returns by itself.
  if (!function.hasExactDefinition() || function.hasFnAttribute(llvm::Attribute::Naked)) return true;
  llvm::SmallVector<const llvm::BasicBlock*> waiting{&function.getEntryBlock()};
  llvm::SmallPtrSet<const llvm::BasicBlock*, 16> reached;
  while (!waiting.empty()) {
    const llvm::BasicBlock* block = waiting.pop_back_val();
    if (!reached.insert(block).second || llvm::any_of(*block, isFinalCall)) continue;
    if (llvm::isa<llvm::ReturnInst>(block->getTerminator())) return true;
    llvm::append_range(waiting, llvm::successors(block));
  }
  return false;
}

}  // namespace

void inferNoReturn(llvm::Module& module) {
  llvm::SetVector<llvm::Function*> waiting;
  for (llvm::Function& function : llvm::reverse(module)) waiting.insert(&function);
  while (!waiting.empty()) {
    llvm::Function* function = waiting.pop_back_val();
    if (function->doesNotReturn() || mayReturn(*function)) continue;
    function->setDoesNotReturn();
    for (llvm::User* user : function->users()) {
      if (auto* call = llvm::dyn_cast<llvm::CallInst>(user)) waiting.insert(call->getFunction());
    }
  }
}

}  // namespace cem::native
