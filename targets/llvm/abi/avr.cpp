// avr-gcc's convention. Every value is a row of bytes, which goes whole into the next registers or else onto
// the stack; LLVM does the counting. Nothing is aligned, not even the stack.

#include <llvm-c/Target.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Target/TargetOptions.h>

#include "targets/llvm/abi/avr_code.h"
#include "targets/llvm/abi/passing.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

/// The stack pointer names the next free byte. LLVM gives it as the start of a block whose size is not known
/// in advance, where the next push would overwrite the first byte.
void keepBlocksOffFreeByte(llvm::Function& function) {
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    auto* block = llvm::dyn_cast<llvm::AllocaInst>(&instruction);
    if (block == nullptr || block->isStaticAlloca()) continue;
    Builder builder(block);
    Value* count = block->getArraySize();
    block->setOperand(0, builder.CreateAdd(count, llvm::ConstantInt::get(count->getType(), 1)));
    builder.SetInsertPoint(block->getNextNode());
    Value* start = builder.CreateConstGEP1_32(builder.getInt8Ty(), block, 1);
    block->replaceUsesWithIf(start, [&](const llvm::Use& use) { return use.getUser() != start; });
  }
}

class AvrAbi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(AVR); }
  void adjust(llvm::TargetOptions& options) const override { options.UseInitArray = false; }
  void tune(const Settings& settings) const override { tuneForAvr(settings); }
  std::string emit(llvm::Module& module, const Emitter& emitter) const override {
    return emitForAvr(module, emitter);
  }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override {
    const auto pass = [&](const ValueType& type) {
      const Ways ways(context, machine(), type);
      return type.isAggregate() ? ways.inUnitsOf(1) : ways.asScalar();
    };
    constexpr std::uint64_t resultRegisters = 8;
    CallLayout layout;
    if (signature.result.kind != ValueKind::Void)
      layout.result =
          signature.result.size > resultRegisters ? Ways::throughPointer() : pass(signature.result);
    for (const ValueType& type : signature.arguments) layout.arguments.push_back(pass(type));
    return completed(std::move(layout), context, signature);
  }

  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override {
    return takeFromMemory(builder, list, type.size, 1, 1);
  }

  void finish(llvm::Module& module) const override {
    for (llvm::Function& function : module) {
      if (function.isDeclaration()) continue;
      // The table of a `switch` would lie in RAM, which is far scarcer than flash.
      function.addFnAttr("no-jump-tables", "true");
      keepBlocksOffFreeByte(function);
    }
    // The C library leaves `fabs` to the compiler.
    Type* real = Type::getFloatTy(module.getContext());
    for (const char* name : {"fabs", "fabsf", "fabsl"}) {
      llvm::Function* function = module.getFunction(name);
      if (function == nullptr || !function->isDeclaration() ||
          function->getFunctionType() != llvm::FunctionType::get(real, {real}, false))
        continue;
      function->setLinkage(llvm::Function::LinkOnceODRLinkage);
      function->addFnAttr(llvm::Attribute::AlwaysInline);
      Builder builder(BasicBlock::Create(module.getContext(), "", function));
      builder.CreateRet(builder.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, function->getArg(0)));
    }
  }

  /// EM aligns each slot to its word.
  [[nodiscard]] llvm::Align localAlignment(std::uint64_t /*size*/, std::uint64_t alignment) const override {
    if (alignment > 2) throw Error(fmt::format("the AVR's stack cannot be aligned to {} bytes", alignment));
    return llvm::Align(1);
  }

  [[nodiscard]] llvm::Align accessAlignment(std::uint64_t /*size*/) const override { return llvm::Align(1); }

  void makeHandler(llvm::Function& function, std::string_view kind) const override {
    function.addFnAttr(kind);
  }

  [[nodiscard]] bool hasThreadStorage() const override { return false; }
};

}  // namespace

std::unique_ptr<Abi> makeAvrAbi(const Machine& machine) { return std::make_unique<AvrAbi>(machine); }

}  // namespace cem::native
