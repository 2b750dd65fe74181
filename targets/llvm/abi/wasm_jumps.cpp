#include "targets/llvm/abi/wasm_jumps.h"

#include <llvm-c/Support.h>
#include <llvm/IR/IntrinsicsWebAssembly.h>
#include <llvm/Target/TargetOptions.h>

#include <array>

namespace cem::native {
namespace {

/// The words of a `jmp_buf`. The last two are what the exception carries.
enum class JumpField : std::uint8_t { Invocation, Label, Buffer, Result };

Value* jumpField(Builder& builder, Value* buffer, JumpField field) {
  return addBytes(builder, buffer, static_cast<std::uint64_t>(field) * sizeof(std::uint32_t));
}

/// The rewriting wants to declare the name itself. A leading 1 gives the same symbol another name in LLVM.
llvm::Argument* startJumpHelper(Builder& builder, llvm::Module& module, const char* name, Type* result,
                                llvm::ArrayRef<Type*> parameters) {
  auto* function = llvm::Function::Create(llvm::FunctionType::get(result, parameters, false),
                                          llvm::Function::WeakAnyLinkage, llvm::Twine("\1") + name, module);
  builder.SetInsertPoint(BasicBlock::Create(module.getContext(), "", function));
  return function->arg_begin();
}

}  // namespace

void enableLongJumps(llvm::TargetOptions& options) {
  const std::array words{"cem-llvm", "-wasm-enable-sjlj"};
  LLVMParseCommandLineOptions(words.size(), words.data(), nullptr);
  options.ExceptionModel = llvm::ExceptionHandling::Wasm;
}

void supportLongJumps(llvm::Module& module) {
  if (module.getFunction("setjmp") == nullptr && module.getFunction("longjmp") == nullptr) return;
  Builder builder(module.getContext());
  Type* pointer = builder.getPtrTy();
  Type* number = builder.getInt32Ty();

  // Notes which `setjmp` of which invocation of a function fills the buffer.
  llvm::Argument* given =
      startJumpHelper(builder, module, "__wasm_setjmp", builder.getVoidTy(), {pointer, number, pointer});
  builder.CreateStore(&given[1], jumpField(builder, given, JumpField::Label));
  builder.CreateStore(&given[2], jumpField(builder, given, JumpField::Invocation));
  builder.CreateRetVoid();

  // Gives the label, if the buffer is that invocation's, and else 0.
  given = startJumpHelper(builder, module, "__wasm_setjmp_test", number, {pointer, pointer});
  Value* isOwn = builder.CreateICmpEQ(
      builder.CreateLoad(pointer, jumpField(builder, given, JumpField::Invocation)), &given[1]);
  builder.CreateRet(builder.CreateSelect(
      isOwn, builder.CreateLoad(number, jumpField(builder, given, JumpField::Label)), builder.getInt32(0)));

  given = startJumpHelper(builder, module, "__wasm_longjmp", builder.getVoidTy(), {pointer, number});
  builder.CreateStore(given, jumpField(builder, given, JumpField::Buffer));
  builder.CreateStore(builder.CreateSelect(builder.CreateIsNull(&given[1]), builder.getInt32(1), &given[1]),
                      jumpField(builder, given, JumpField::Result));
  constexpr std::uint32_t longJumpTag = 1;
  builder.CreateIntrinsic(llvm::Intrinsic::wasm_throw, {},
                          {builder.getInt32(longJumpTag), jumpField(builder, given, JumpField::Buffer)});
  builder.CreateUnreachable();

  for (llvm::Function& function : module) {
    if (function.isIntrinsic()) continue;
    // The rewriting takes a call that cannot unwind for one that cannot jump.
    function.removeFnAttr(llvm::Attribute::NoUnwind);
    const llvm::StringRef features = function.getFnAttribute("target-features").getValueAsString();
    function.addFnAttr("target-features",
                       (features + (features.empty() ? "" : ",") + "+exception-handling").str());
  }
}

}  // namespace cem::native
