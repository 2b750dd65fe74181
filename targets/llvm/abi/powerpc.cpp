// The System V convention of the 32-bit PowerPC. Every struct travels by reference. A complex number is a row
// of words, as GCC and therefore the C library have it; Clang passes it as a struct.

#include <llvm-c/Target.h>

#include "targets/llvm/abi/passing.h"

namespace cem::native {
namespace {

class PowerPcAbi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(PowerPC); }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override {
    CallLayout layout;
    if (signature.result.kind != ValueKind::Void) layout.result = pass(context, signature.result);
    std::uint64_t taken = layout.result.kind == Passing::Kind::Memory ? 1 : 0;
    for (const ValueType& type : signature.arguments) {
      Passing& passing = layout.arguments.emplace_back(pass(context, type));
      const std::uint64_t words = isFloating(type.kind) ? 0 : wordsOf(type);
      if (words == 2) taken += taken % 2;
      // LLVM would split the row between the last registers and the stack.
      if (words > 2 && taken < registers && taken + words > registers)
        passing.skipped = llvm::ArrayType::get(Type::getInt32Ty(context), registers - taken);
      taken += words;
    }
    return completed(std::move(layout), context, signature);
  }

  /// The list starts with the counts of the general and the floating-point registers that have been taken.
  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override {
    const bool isFloat = isFloating(type.kind);
    const std::uint64_t size = isFloat ? 2 * word : word;
    const std::uint64_t bytes = isFloat ? type.size : wordsOf(type) * word;
    const bool isPair = !isFloat && bytes == 2 * word;
    Value* field = addBytes(builder, list, isFloat ? 1 : 0);
    Value* taken = builder.CreateLoad(builder.getInt8Ty(), field);
    if (isPair) taken = builder.CreateAdd(taken, builder.CreateAnd(taken, 1));
    Value* end = builder.CreateAdd(taken, builder.getInt8(bytes / size));
    Value* fits = builder.CreateICmpULE(end, builder.getInt8(registers));
    builder.CreateStore(builder.CreateSelect(fits, end, builder.getInt8(registers)), field);
    Value* address = eitherAddress(
        builder, fits,
        [&] {
          Value* area = loadPointer(builder, addBytes(builder, list, 2 * word));
          return builder.CreatePtrAdd(addBytes(builder, area, isFloat ? registers * word : 0),
                                      builder.CreateMul(taken, builder.getInt8(size)));
        },
        [&] {
          return takeFromMemory(builder, addBytes(builder, list, word), bytes,
                                isFloat || isPair ? 2 * word : word, word);
        });
    if (isByReference(type)) return loadPointer(builder, address);
    return addBytes(builder, address, bytes - type.size);
  }

  [[nodiscard]] bool savesContexts() const override { return true; }

 private:
  static constexpr std::uint64_t word = 4;
  static constexpr std::uint64_t registers = 8;

  static bool isByReference(const ValueType& type) {
    return type.kind == ValueKind::Record && (!type.isBuiltIn || (type.isVector() && type.size > 2 * word));
  }

  static std::uint64_t wordsOf(const ValueType& type) {
    return isByReference(type) ? 1 : llvm::divideCeil(type.size, word);
  }

  Passing pass(llvm::LLVMContext& context, const ValueType& type) const {
    const Ways ways(context, machine(), type);
    if (!type.isAggregate()) return ways.extendedTo(word);
    if (isByReference(type)) return ways.byReference();
    return type.size <= 2 * word ? Ways::as(ways.integer(type.size)) : ways.inUnitsOf(word);
  }
};

}  // namespace

std::unique_ptr<Abi> makePowerPcAbi(const Machine& machine) { return std::make_unique<PowerPcAbi>(machine); }

}  // namespace cem::native
