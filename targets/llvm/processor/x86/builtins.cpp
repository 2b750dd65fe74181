// Finds the translation of a `__builtin_ia32_` function. families.h has the idea.

#include <fnmatch.h>

#include "targets/llvm/processor/x86/families.h"
#include "utils/support/error.h"
#include "utils/support/split.h"

namespace cem::native {
namespace {

Value* asIntrinsicArgument(const ProcessorCall& call, Value* value, Type* type) {
  Builder& builder = call.builder;
  if (value->getType()->isIntegerTy() && type->isIntegerTy()) return builder.CreateZExtOrTrunc(value, type);
  if (value->getType()->isIntegerTy() && type->isVectorTy() && type->getScalarSizeInBits() == 1)
    return x86::maskAsLanes(builder, value, llvm::cast<llvm::FixedVectorType>(type)->getNumElements());
  call.require(llvm::CastInst::castIsValid(llvm::Instruction::BitCast, value, type));
  return builder.CreateBitCast(value, type);
}

Value* callIntrinsicWithId(const ProcessorCall& call, llvm::Intrinsic::ID id,
                           llvm::ArrayRef<Value*> arguments) {
  Builder& builder = call.builder;
  if (id == llvm::Intrinsic::not_intrinsic || llvm::Intrinsic::isOverloaded(id))
    throw Error(fmt::format("the builtin '__builtin_ia32_{}' is not supported", call.name));
  llvm::Function* callee = llvm::Intrinsic::getDeclaration(builder.GetInsertBlock()->getModule(), id);
  call.require(callee->arg_size() == arguments.size());
  llvm::SmallVector<Value*> passed;
  for (const auto& [value, parameter] : llvm::zip(arguments, callee->args()))
    passed.push_back(asIntrinsicArgument(call, value, parameter.getType()));
  Value* result = builder.CreateCall(callee, passed);
  return result->getType()->isX86_MMXTy() ? builder.CreateBitCast(result, builder.getInt64Ty()) : result;
}

}  // namespace

Value* x86::callIntrinsic(const ProcessorCall& call, std::string_view name,
                          llvm::ArrayRef<Value*> arguments) {
  return callIntrinsicWithId(call, llvm::Function::lookupIntrinsicID(fmt::format("llvm.x86.{}", name)),
                             arguments);
}

Value* translateX86Builtin(const ProcessorCall& call) {
  const std::string name(call.name);
  const llvm::Intrinsic::ID id =
      llvm::Intrinsic::getIntrinsicForClangBuiltin("x86", "__builtin_ia32_" + name);
  if (id != llvm::Intrinsic::not_intrinsic) return callIntrinsicWithId(call, id, call.arguments);
  for (const std::span<const x86::Family> families :
       {x86::shuffleFamilies(), x86::arithmeticFamilies(), x86::maskFamilies(), x86::systemFamilies()}) {
    for (const x86::Family& family : families) {
      for (const std::string& pattern : splitAt(' ', family.names)) {
        if (fnmatch(pattern.c_str(), name.c_str(), 0) == 0) return family.translate(call);
      }
    }
  }
  return callIntrinsicWithId(call, id, {});
}

}  // namespace cem::native
