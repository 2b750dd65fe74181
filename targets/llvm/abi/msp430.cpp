// The MSP430's convention, as Clang has it. A struct is copied to the stack, and returned through a pointer.

#include <llvm-c/Target.h>

#include "targets/llvm/abi/passing.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

class Msp430Abi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(MSP430); }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override {
    const auto pass = [&](const ValueType& type) {
      const Ways ways(context, machine(), type);
      if (!type.isAggregate()) return ways.extendedTo(word);
      if (isBareVector(type)) return Ways::as(ways.typeOf(type.leaves[0]));
      return type.kind == ValueKind::Complex || type.isBuiltIn ? ways.asMembers()
                                                               : ways.onStack(type.alignment);
    };
    CallLayout layout;
    if (signature.result.kind != ValueKind::Void) layout.result = pass(signature.result);
    for (const ValueType& type : signature.arguments) layout.arguments.push_back(pass(type));
    return completed(std::move(layout), context, signature);
  }

  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override {
    return takeFromMemory(builder, list, type.size, word, word);
  }

  /// `kind` is the number of the vector.
  void makeHandler(llvm::Function& function, std::string_view kind) const override {
    if (!function.arg_empty() || !function.getReturnType()->isVoidTy())
      throw Error(fmt::format("the handler '{}' can have no parameters and no result",
                              std::string_view(function.getName())));
    function.setCallingConv(llvm::CallingConv::MSP430_INTR);
    function.addFnAttr("interrupt", kind);
  }

  [[nodiscard]] bool hasThreadStorage() const override { return false; }

  [[nodiscard]] llvm::Align accessAlignment(std::uint64_t size) const override {
    return llvm::commonAlignment(llvm::Align(word), size);
  }

 private:
  static constexpr std::uint64_t word = 2;
};

}  // namespace

std::unique_ptr<Abi> makeMsp430Abi(const Machine& machine) { return std::make_unique<Msp430Abi>(machine); }

}  // namespace cem::native
