// AAPCS64, the convention of 64-bit Arm. A few floats of one kind travel in vector registers, any other
// record of up to 16 bytes in general ones, and a larger one by reference. LLVM keeps an array's elements
// together, so it needs no count of the registers from here.

#include <llvm-c/Target.h>

#include "targets/llvm/abi/passing.h"

namespace cem::native {
namespace {

class Aarch64Abi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(AArch64); }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override {
    CallLayout layout;
    if (signature.result.kind != ValueKind::Void) layout.result = pass(context, signature.result);
    layout.result.attributes = {};
    for (const ValueType& type : signature.arguments) layout.arguments.push_back(pass(context, type));
    return completed(std::move(layout), context, signature);
  }

  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override {
    if (type.size == 0) return allocateBytes(builder, 0);
    if (const std::uint64_t count = isFloating(type.kind) ? 1 : homogeneousMembers(type))
      return takeVectors(builder, list, type, count);
    if (type.size <= pair) return takeGeneral(builder, list, type);
    return loadPointer(builder, takeGeneral(builder, list, ValueType::scalar(ValueKind::Pointer, slot)));
  }

  [[nodiscard]] llvm::Align accessAlignment(std::uint64_t size) const override {
    return llvm::commonAlignment(llvm::Align(slot), size);
  }

 private:
  static constexpr std::uint64_t slot = 8;
  static constexpr std::uint64_t pair = 16;

  /// Where a `va_list` keeps the end of one kind of saved registers, and how far below it the next one lies.
  struct Bank {
    std::uint64_t topField;
    std::uint64_t offsetField;
  };

  static std::uint64_t alignmentOf(const ValueType& type) {
    return type.memberAlignment() >= pair ? pair : slot;
  }

  Passing pass(llvm::LLVMContext& context, const ValueType& type) const {
    const Ways ways(context, machine(), type);
    if (!type.isAggregate()) return ways.asScalar();
    if (homogeneousMembers(type) != 0) {
      Passing passing = ways.asMembers();
      passing.attributes = ways.attribute(llvm::Attribute::StackAlignment, alignmentOf(type));
      return passing;
    }
    if (type.size > pair) return ways.byReference();
    return type.size != 0 && alignmentOf(type) == pair ? Ways::as(ways.integer(pair)) : ways.inUnitsOf(slot);
  }

  /// `gather` is given the first of the saved registers, if the argument came in them.
  static Value* take(Builder& builder, Value* list, const ValueType& type, Bank bank, std::uint64_t bytes,
                     const std::function<Value*(Value*)>& gather) {
    Value* field = addBytes(builder, list, bank.offsetField);
    Value* offset = builder.CreateLoad(builder.getInt32Ty(), field);
    if (alignmentOf(type) == pair)
      offset =
          builder.CreateAnd(builder.CreateAdd(offset, builder.getInt32(pair - 1)), builder.getInt32(-16));
    Value* end = builder.CreateAdd(offset, builder.getInt32(bytes));
    Value* fits = builder.CreateICmpSLE(end, builder.getInt32(0));
    // Once an argument has gone to the stack, so do all later ones of its kind.
    builder.CreateStore(builder.CreateSelect(fits, end, builder.getInt32(0)), field);
    return eitherAddress(
        builder, fits,
        [&] {
          return gather(
              builder.CreatePtrAdd(loadPointer(builder, addBytes(builder, list, bank.topField)), offset));
        },
        [&] { return takeFromMemory(builder, list, type.size, alignmentOf(type), slot); });
  }

  static Value* takeGeneral(Builder& builder, Value* list, const ValueType& type) {
    return take(builder, list, type, {8, 24}, llvm::alignTo(type.size, slot),
                [](Value* saved) { return saved; });
  }

  static Value* takeVectors(Builder& builder, Value* list, const ValueType& type, std::uint64_t count) {
    return take(builder, list, type, {16, 28}, count * pair, [&](Value* saved) {
      const std::uint64_t size = type.size / count;
      Value* copy = allocateBytes(builder, type.size);
      for (std::uint64_t index = 0; index < count; ++index) {
        builder.CreateMemCpy(addBytes(builder, copy, index * size), llvm::Align(),
                             addBytes(builder, saved, index * pair), llvm::Align(), size);
      }
      return copy;
    });
  }
};

}  // namespace

std::unique_ptr<Abi> makeAarch64Abi(const Machine& machine) { return std::make_unique<Aarch64Abi>(machine); }

}  // namespace cem::native
