#include "targets/llvm/abi/avr_preparation.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/InstIterator.h>

#include "targets/llvm/avr/rewrite.h"

namespace cem::native {
namespace {

/// A load or a store at a constant distance from an element of an array.
struct ElementAccess {
  llvm::Use* pointer;
  std::int64_t offset;
  std::uint64_t size;
};

/// By the array and the index.
using ElementAccesses = llvm::MapVector<std::pair<Value*, Value*>, std::vector<ElementAccess>>;

ElementAccesses elementAccessesIn(BasicBlock& block) {
  const llvm::DataLayout& layout = block.getDataLayout();
  ElementAccesses accesses;
  for (llvm::Instruction& access : block) {
    if (!llvm::isa<llvm::LoadInst, llvm::StoreInst>(access)) continue;
    llvm::Use& pointer = access.getOperandUse(access.getNumOperands() - 1);
    llvm::APInt offset(layout.getIndexTypeSizeInBits(pointer->getType()), 0);
    auto* element = llvm::dyn_cast<llvm::GetElementPtrInst>(
        pointer->stripAndAccumulateConstantOffsets(layout, offset, true));
    if (element == nullptr || !element->getSourceElementType()->isIntegerTy(byteBits)) continue;
    Value* array = element->getPointerOperand()->stripAndAccumulateConstantOffsets(layout, offset, true);
    if (!llvm::isa<llvm::GlobalVariable>(array) || array->getType() != pointer->getType() ||
        array->getType()->getPointerAddressSpace() != 0)
      continue;
    accesses[{array, element->getOperand(1)}].push_back(
        {&pointer, offset.getSExtValue(), layout.getTypeStoreSize(llvm::getLoadStoreType(&access))});
  }
  return accesses;
}

bool usesStack(const llvm::Instruction& instruction) {
  const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
  return call != nullptr && !call->isInlineAsm() && call->getIntrinsicID() == 0 &&
         (call->getFunctionType()->isVarArg() ||
          avrArgumentBytes(*call->getFunctionType(), call->getDataLayout()) > avr::argumentRegisters);
}

/// Hands the call's operands, in memory, to a new function that makes the call. Gives that function.
llvm::Function& delegate(llvm::CallInst& call) {
  Builder builder(&call);
  std::vector<Type*> types;
  for (const Value* operand : call.operand_values()) types.push_back(operand->getType());
  auto* record = llvm::StructType::get(call.getContext(), types);
  Value* operands = allocate(builder, record, llvm::Align());
  for (const llvm::Use& operand : call.operands())
    builder.CreateStore(operand, builder.CreateStructGEP(record, operands, operand.getOperandNo()));
  const llvm::Function& caller = *call.getFunction();
  auto* agent =
      llvm::Function::Create(llvm::FunctionType::get(call.getType(), {builder.getPtrTy()}, false),
                             llvm::Function::InternalLinkage, caller.getName() + ".call", call.getModule());
  for (const char* name : {"target-cpu", "target-features"}) {
    if (caller.hasFnAttribute(name)) agent->addFnAttr(caller.getFnAttribute(name));
  }
  call.replaceAllUsesWith(builder.CreateCall(agent, operands));

  Builder inner(BasicBlock::Create(call.getContext(), "", agent));
  for (llvm::Use& operand : call.operands())
    operand.set(inner.CreateLoad(operand->getType(),
                                 inner.CreateStructGEP(record, agent->getArg(0), operand.getOperandNo())));
  call.removeFromParent();
  call.setDebugLoc({});
  inner.Insert(&call);
  call.getType()->isVoidTy() ? inner.CreateRetVoid() : inner.CreateRet(&call);
  return *agent;
}

}  // namespace

int avrRegisterBytes(Type* type, const llvm::DataLayout& layout) {
  return type->isVoidTy() ? 0
                          : static_cast<int>(llvm::alignTo(layout.getTypeStoreSize(type).getFixedValue(), 2));
}

int avrArgumentBytes(const llvm::FunctionType& type, const llvm::DataLayout& layout) {
  int bytes = 0;
  for (Type* parameter : type.params()) bytes += avrRegisterBytes(parameter, layout);
  return bytes;
}

void shareElementPointers(BasicBlock& block) {
  for (const auto& [element, accesses] : elementAccessesIn(block)) {
    if (accesses.size() == 1 && accesses[0].size <= 2) continue;
    const std::int64_t lowest = std::ranges::min(accesses, {}, &ElementAccess::offset).offset;
    Builder builder(llvm::cast<llvm::Instruction>(accesses[0].pointer->getUser()));
    Type* type = element.first->getType();
    llvm::CallInst* hidden = builder.CreateCall(
        llvm::InlineAsm::get(llvm::FunctionType::get(type, {type}, false), "", "=r,0", false),
        builder.CreatePtrAdd(addBytes(builder, element.first, lowest), element.second));
    hidden->setDoesNotAccessMemory();
    for (const ElementAccess& access : accesses)
      access.pointer->set(addBytes(builder, hidden, access.offset - lowest));
  }
}

void avoidStackPointerInZ(llvm::Function& function) {
  std::vector<llvm::CallInst*> calls;
  bool hasFrame = false;
  bool grows = false;
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    if (usesStack(instruction)) calls.push_back(llvm::cast<llvm::CallInst>(&instruction));
    if (const auto* room = llvm::dyn_cast<llvm::AllocaInst>(&instruction))
      (room->isStaticAlloca() ? hasFrame : grows) = true;
  }
  if (grows) {
    for (llvm::CallInst* call : calls) avoidStackPointerInZ(delegate(*call));
  } else if (!calls.empty() && !hasFrame && !function.hasFnAttribute(llvm::Attribute::Naked)) {
    Builder builder(&function.getEntryBlock().front());
    builder.CreateStore(builder.getInt8(0), builder.CreateAlloca(builder.getInt8Ty()), true);
  }
}

}  // namespace cem::native
