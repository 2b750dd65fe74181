// The Basic C ABI of WebAssembly. A record that is just one scalar travels as that, and any other by
// reference.

#include <llvm-c/Target.h>

#include "targets/llvm/abi/passing.h"
#include "targets/llvm/abi/wasm_jumps.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

class WasmAbi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(WebAssembly); }
  void adjust(llvm::TargetOptions& options) const override { enableLongJumps(options); }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override {
    CallLayout layout;
    if (signature.result.kind != ValueKind::Void) layout.result = pass(context, signature.result);
    for (const ValueType& type : signature.arguments) layout.arguments.push_back(pass(context, type));
    // Among variable arguments, LLVM aligns 16 bytes as the ABI wants only if they are a float.
    for (Passing& passing : llvm::drop_begin(layout.arguments, signature.fixedCount)) {
      if (!passing.pieces.empty() && passing.pieces[0].type->isIntegerTy(4 * word * byteBits))
        passing.pieces[0].type = Type::getFP128Ty(context);
    }
    return completed(std::move(layout), context, signature);
  }

  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override {
    const Passing passing = pass(builder.getContext(), type);
    if (passing.kind == Passing::Kind::Memory)
      return loadPointer(builder, takeFromMemory(builder, list, word, word, word));
    if (passing.pieces.empty()) return allocateBytes(builder, type.size);
    return takeFromMemory(builder, list, type.size, type.size, word);
  }

  [[nodiscard]] bool checksSignatures() const override { return true; }

  void finish(llvm::Module& module) const override {
    supportLongJumps(module);
    llvm::Function* main = module.getFunction("main");
    if (main != nullptr && !main->isDeclaration()) addEntry(*main);
  }

  std::string emit(llvm::Module& module, const Emitter& emitter) const override {
    for (llvm::Function& function : llvm::make_early_inc_range(module)) declareAsCalled(function);
    return Abi::emit(module, emitter);
  }

 private:
  static constexpr std::uint64_t word = 4;

  /// A function from elsewhere has no signature if only its address was taken, yet the optimiser may have
  /// found a call of it since.
  static void declareAsCalled(llvm::Function& function) {
    if (!function.isDeclaration()) return;
    llvm::FunctionType* type = nullptr;
    for (const llvm::Use& use : function.uses()) {
      const auto* call = llvm::dyn_cast<llvm::CallBase>(use.getUser());
      if (call == nullptr || !call->isCallee(&use)) continue;
      type = call->getFunctionType();
      if (type == function.getFunctionType()) return;
    }
    if (type == nullptr) return;
    auto* called = llvm::Function::Create(type, function.getLinkage(), "", function.getParent());
    called->copyAttributesFrom(&function);
    called->takeName(&function);
    function.replaceAllUsesWith(called);
    function.eraseFromParent();
  }

  /// A call must match its function exactly, so the C library calls this in the place of `main`.
  static void addEntry(llvm::Function& main) {
    Builder builder(main.getContext());
    Type* status = builder.getInt32Ty();
    auto* entry =
        llvm::Function::Create(llvm::FunctionType::get(status, {status, builder.getPtrTy()}, false),
                               llvm::Function::ExternalLinkage, "__main_argc_argv", main.getParent());
    builder.SetInsertPoint(BasicBlock::Create(main.getContext(), "", entry));
    std::vector<Value*> arguments;
    for (const llvm::Argument& parameter : main.args()) {
      if (parameter.getArgNo() >= entry->arg_size())
        throw Error("on WebAssembly, 'main' takes at most two parameters");
      arguments.push_back(reinterpret(builder, entry->getArg(parameter.getArgNo()), parameter.getType()));
    }
    Value* result = builder.CreateCall(&main, arguments);
    builder.CreateRet(result->getType() == status ? result : builder.getInt32(0));
  }

  Passing pass(llvm::LLVMContext& context, const ValueType& type) const {
    const Ways ways(context, machine(), type);
    if (!type.isAggregate()) return ways.extendedTo(word);
    if (type.size == 0 || type.isPadding) return {};
    const auto fields = llvm::count_if(type.leaves, [](const Leaf& leaf) { return leaf.bitWidth != 0U; });
    if (fields == 1 && !type.hasFlexibleArray) {
      const Leaf& only = type.leaves.front();
      const std::uint64_t unit = only.declaredSize != 0 ? only.declaredSize : type.memberAlignment();
      if ((only.bitWidth ? unit : only.size) == type.size)
        return Ways::as(only.bitWidth ? ways.integer(unit) : ways.typeOf(only));
    }
    return ways.onStack(type.alignment);
  }
};

}  // namespace

std::unique_ptr<Abi> makeWasmAbi(const Machine& machine) { return std::make_unique<WasmAbi>(machine); }

}  // namespace cem::native
