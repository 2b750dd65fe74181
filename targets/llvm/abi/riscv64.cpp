// LP64D, the convention of 64-bit RISC-V. A struct of one or two scalars, of which one is a float, is taken
// apart while registers last. Anything else of up to 16 bytes travels as integers, and the rest by reference.

#include <llvm-c/Target.h>
#include <llvm/Target/TargetOptions.h>

#include "targets/llvm/abi/passing.h"

namespace cem::native {
namespace {

class Riscv64Abi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(RISCV); }
  void adjust(llvm::TargetOptions& options) const override { options.MCOptions.ABIName = "lp64d"; }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override {
    CallLayout layout;
    Left forResult{2, 2};
    if (signature.result.kind != ValueKind::Void) layout.result = pass(context, signature.result, forResult);
    Left left{layout.result.kind == Passing::Kind::Memory ? 7 : 8, 8};
    for (const auto& [index, type] : llvm::enumerate(signature.arguments)) {
      if (index == signature.fixedCount) left.floating = 0;
      layout.arguments.push_back(pass(context, type, left));
    }
    return completed(std::move(layout), context, signature);
  }

  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override {
    if (type.size == 0) return allocateBytes(builder, 0);
    if (type.size > pair) return loadPointer(builder, takeFromMemory(builder, list, slot, slot, slot));
    return takeFromMemory(builder, list, type.size, type.alignment, slot);
  }

  [[nodiscard]] llvm::Align accessAlignment(std::uint64_t size) const override {
    return llvm::commonAlignment(llvm::Align(slot), size);
  }

 private:
  static constexpr std::uint64_t slot = 8;
  static constexpr std::uint64_t pair = 16;

  /// The registers that are still free. A count may go below zero.
  struct Left {
    int general;
    int floating;
  };

  static bool suitsFloatRegister(ValueKind kind, std::uint64_t size) {
    return kind == ValueKind::Float && size <= slot;
  }

  /// The record's scalars, or none if one of them suits no register.
  static std::vector<Passing::Piece> fieldsOf(const Ways& ways, const ValueType& type) {
    if (type.hasUnion || type.hasFlexibleArray) return {};
    std::vector<Passing::Piece> fields;
    for (const Leaf& leaf : type.leaves) {
      if (leaf.bitWidth == 0U) continue;
      const std::uint64_t size =
          leaf.bitWidth ? llvm::PowerOf2Ceil(llvm::divideCeil(*leaf.bitWidth, byteBits)) : leaf.size;
      if (size > slot || leaf.lanes != 0 || leaf.kind == ValueKind::Pointer) return {};
      fields.push_back({leaf.bitWidth ? ways.integer(size) : ways.typeOf(leaf), leaf.offset});
    }
    return fields;
  }

  Passing pass(llvm::LLVMContext& context, const ValueType& type, Left& left) const {
    const Ways ways(context, machine(), type);
    if (suitsFloatRegister(type.kind, type.size) && left.floating > 0) {
      --left.floating;
      return ways.asScalar();
    }
    std::vector<Passing::Piece> fields = fieldsOf(ways, type);
    const auto floats = static_cast<int>(
        llvm::count_if(fields, [](const Passing::Piece& field) { return field.type->isFloatingPointTy(); }));
    const int integers = static_cast<int>(fields.size()) - floats;
    if (floats > 0 && fields.size() <= 2 && floats <= left.floating && (integers == 0 || left.general > 0)) {
      left = {left.general - integers, left.floating - floats};
      return {Passing::Kind::Registers, std::move(fields)};
    }

    left.general -= type.size > pair ? 1 : static_cast<int>(llvm::divideCeil(type.size, slot));
    if (type.size > pair) return ways.byReference();
    if (type.isAggregate())
      return type.size == pair && type.alignment == pair ? Ways::as(ways.integer(pair))
                                                         : ways.inUnitsOf(slot);
    Passing passing = ways.extendedTo(slot);
    // A register holds 32 bits with their sign extended, whatever their type.
    if (type.kind == ValueKind::Unsigned && type.size == 4)
      passing.attributes = ways.attribute(llvm::Attribute::SExt);
    return passing;
  }
};

}  // namespace

std::unique_ptr<Abi> makeRiscv64Abi(const Machine& machine) { return std::make_unique<Riscv64Abi>(machine); }

}  // namespace cem::native
