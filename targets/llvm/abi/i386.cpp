// The System V convention of the 80386. All but the first vectors go on the stack, and every struct is
// returned through a pointer.

#include <llvm-c/Target.h>

#include "targets/llvm/abi/passing.h"

namespace cem::native {
namespace {

class I386Abi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(X86); }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override {
    CallLayout layout;
    if (signature.result.kind != ValueKind::Void) layout.result = passResult(context, signature.result);
    for (const ValueType& type : signature.arguments) layout.arguments.push_back(passArgument(context, type));
    return completed(std::move(layout), context, signature);
  }

  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override {
    return takeFromMemory(builder, list, type.size, alignmentOf(type), word);
  }

  [[nodiscard]] std::string_view featureToPassVector(std::uint64_t size) const override {
    if (size <= vectorBytes) return {};
    return size == 2 * vectorBytes ? "avx" : "avx512f";
  }

  [[nodiscard]] bool savesContexts() const override { return true; }

 private:
  static constexpr std::uint64_t word = 4;
  static constexpr std::uint64_t vectorBytes = 16;

  static bool suitsVectorRegister(const ValueType& type) {
    return isBareVector(type) && type.size >= vectorBytes;
  }

  /// Only what holds a value for the vector registers keeps its alignment.
  static std::uint64_t alignmentOf(const ValueType& type) {
    const bool holdsWide =
        llvm::any_of(type.leaves, [](const Leaf& leaf) { return leaf.size >= vectorBytes; });
    return type.alignment >= vectorBytes && (holdsWide || !type.isAggregate()) ? type.alignment : word;
  }

  Passing passResult(llvm::LLVMContext& context, const ValueType& type) const {
    const Ways ways(context, machine(), type);
    if (!type.isAggregate()) return ways.extendedTo(word);
    if (suitsVectorRegister(type)) return Ways::as(ways.typeOf(type.leaves[0]));
    const bool isStruct = type.kind == ValueKind::Record && !type.isBuiltIn;
    return isStruct || type.size > 2 * word ? Ways::throughPointer() : Ways::as(ways.integer(type.size));
  }

  Passing passArgument(llvm::LLVMContext& context, const ValueType& type) const {
    const Ways ways(context, machine(), type);
    if (!type.isAggregate() && type.kind != ValueKind::Quad) return ways.extendedTo(word);
    if (suitsVectorRegister(type)) return Ways::as(ways.typeOf(type.leaves[0]));
    return type.size == 0 ? Passing{} : ways.onStack(alignmentOf(type));
  }
};

}  // namespace

std::unique_ptr<Abi> makeI386Abi(const Machine& machine) { return std::make_unique<I386Abi>(machine); }

}  // namespace cem::native
