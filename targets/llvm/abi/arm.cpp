// AAPCS, the convention of 32-bit Arm. A record is a row of words, which starts in the core registers and
// goes on in memory. With hard floats, a few floats of one kind travel in the floating-point registers
// instead, unless the function is variadic.

#include <llvm-c/Target.h>
#include <llvm/Target/TargetOptions.h>

#include "targets/llvm/abi/passing.h"

namespace cem::native {
namespace {

class ArmAbi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(ARM); }
  /// Every C library has `memcpy`, but not all have `__aeabi_memcpy`.
  void adjust(llvm::TargetOptions& options) const override { options.EABIVersion = llvm::EABI::GNU; }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override {
    const bool usesFloatRegisters = machine().processor.abi == "aapcs-vfp" && !signature.isVariadic;
    const auto pass = [&](const ValueType& type, bool isResult) {
      const Ways ways(context, machine(), type);
      if (!type.isAggregate()) return ways.extendedTo(word);
      if (usesFloatRegisters && homogeneousMembers(type) != 0) return ways.asMembers();
      if (isResult) {
        const std::uint64_t inRegisters = isBareVector(type) ? 4 * word : word;
        return type.size <= inRegisters ? ways.inUnitsOf(word) : Ways::throughPointer();
      }
      // LLVM splits a copy on the stack in the same way, and with less code for a large one.
      constexpr std::uint64_t largestInWords = 64;
      return type.size > largestInWords ? ways.onStack(alignmentOf(type)) : ways.inUnitsOf(alignmentOf(type));
    };
    CallLayout layout;
    if (signature.result.kind != ValueKind::Void) layout.result = pass(signature.result, true);
    for (const ValueType& type : signature.arguments) layout.arguments.push_back(pass(type, false));
    return completed(std::move(layout), context, signature);
  }

  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override {
    if (type.size == 0) return allocateBytes(builder, 0);
    return takeFromMemory(builder, list, type.size, alignmentOf(type), word);
  }

  /// A Cortex-M enters a handler as it does any function, but perhaps with a stack that is only aligned to 4.
  void makeHandler(llvm::Function& function, std::string_view /*kind*/) const override {
    function.addFnAttr("interrupt", "");
    function.addFnAttr(llvm::Attribute::getWithStackAlignment(function.getContext(), llvm::Align(2 * word)));
  }

 private:
  static constexpr std::uint64_t word = 4;

  static std::uint64_t alignmentOf(const ValueType& type) {
    return type.memberAlignment() > word ? 2 * word : word;
  }
};

}  // namespace

std::unique_ptr<Abi> makeArmAbi(const Machine& machine) { return std::make_unique<ArmAbi>(machine); }

}  // namespace cem::native
