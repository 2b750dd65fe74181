// The ways out of a procedure other than `ret`: unwinding, a tail call, and the `abort` of `-ftrapv`.

#include "targets/llvm/native/native_procedure.h"
#include "utils/support/error.h"

namespace cem::native {

llvm::AllocaInst* NativeProcedure::exceptionSlot() {
  if (exception_ != nullptr) return exception_;
  auto* type = llvm::FunctionType::get(builder_.getInt32Ty(), true);
  function_.setPersonalityFn(llvm::cast<llvm::Constant>(
      function_.getParent()->getOrInsertFunction("__gcc_personality_v0", type).getCallee()));
  exception_ = allocate(builder_, llvm::StructType::get(pointerType_, builder_.getInt32Ty()),
                        llvm::Align(largestScalar));
  return exception_;
}

llvm::CallBase* NativeProcedure::callOrInvoke(llvm::FunctionType* type, Value* callee,
                                              llvm::ArrayRef<Value*> arguments) {
  const auto handler = annotation<mes::OnUnwind>();
  if (!handler) return builder_.CreateCall(type, callee, arguments);
  BasicBlock* next = addBlock(builder_);
  BasicBlock* landing = addBlock(builder_);
  llvm::InvokeInst* call = builder_.CreateInvoke(type, callee, next, landing, arguments);

  builder_.SetInsertPoint(landing);
  llvm::LandingPadInst* caught = builder_.CreateLandingPad(exceptionSlot()->getAllocatedType(), 0);
  caught->setCleanup(true);
  builder_.CreateStore(caught, exception_);
  // `call` puts the operands back.
  stack_.assign({});
  builder_.CreateBr(flow_.edgeTo(handler->label));
  builder_.SetInsertPoint(next);
  return call;
}

void NativeProcedure::resumeUnwinding() {
  llvm::AllocaInst* slot = exceptionSlot();
  builder_.CreateResume(builder_.CreateLoad(slot->getAllocatedType(), slot));
}

Value* NativeProcedure::leaveBy(llvm::CallBase& call) {
  auto* plain = llvm::dyn_cast<llvm::CallInst>(&call);
  if (plain == nullptr || call.getFunctionType() != function_.getFunctionType() ||
      call.getCallingConv() != function_.getCallingConv())
    throw Error("a 'musttail' call must take and give its values as its caller does");
  if (passesCopy(call)) throw Error("a 'musttail' call that passes a struct in memory is not supported");
  plain->setTailCallKind(llvm::CallInst::TCK_MustTail);
  call.getType()->isVoidTy() ? builder_.CreateRetVoid() : builder_.CreateRet(&call);
  return nullptr;
}

Value* NativeProcedure::abortOnOverflow(BinaryOperator operation, Value* left, Value* right) {
  llvm::Intrinsic::ID checked = llvm::Intrinsic::smul_with_overflow;
  if (operation == BinaryOperator::Add) checked = llvm::Intrinsic::sadd_with_overflow;
  if (operation == BinaryOperator::Sub) checked = llvm::Intrinsic::ssub_with_overflow;
  Value* outcome = builder_.CreateIntrinsic(checked, {left->getType()}, {left, right});
  BasicBlock* fits = addBlock(builder_);
  BasicBlock* overflows = addBlock(builder_);
  builder_.CreateCondBr(builder_.CreateExtractValue(outcome, 1), overflows, fits);
  builder_.SetInsertPoint(overflows);
  builder_.CreateCall(function_.getParent()->getOrInsertFunction("abort", builder_.getVoidTy()));
  builder_.CreateUnreachable();
  builder_.SetInsertPoint(fits);
  return builder_.CreateExtractValue(outcome, 0);
}

}  // namespace cem::native
