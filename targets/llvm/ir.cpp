#include "targets/llvm/ir.h"

#include <cassert>

#include "sema/model/float_bits.h"
#include "utils/support/error.h"

namespace cem::native {

llvm::IntegerType* integerType(llvm::LLVMContext& context, std::uint64_t size) {
  if (size == 0 || size > llvm::IntegerType::MAX_INT_BITS / byteBits) {
    throw Error(fmt::format("there is no native integer of {} bytes", size));
  }
  return llvm::IntegerType::get(context, size * byteBits);
}

Type* floatType(llvm::LLVMContext& context, std::uint64_t size, const Machine& machine) {
  Type* type = nullptr;
  switch (floatFormatOf(size, machine)) {
    case FloatFormat::Half: type = Type::getHalfTy(context); break;
    case FloatFormat::Quad: type = Type::getFP128Ty(context); break;
    case FloatFormat::Single: type = Type::getFloatTy(context); break;
    case FloatFormat::Double: type = Type::getDoubleTy(context); break;
    case FloatFormat::Extended: type = Type::getX86_FP80Ty(context); break;
    case FloatFormat::DoubleDouble: type = Type::getPPC_FP128Ty(context); break;
  }
  // A format may be padded, at most to a power of two.
  const std::uint64_t bytes = type->getScalarSizeInBits() / byteBits;
  if (size < bytes || size > llvm::PowerOf2Ceil(bytes))
    throw Error(fmt::format("there is no native floating-point number of {} bytes", size));
  return type;
}

std::uint64_t sizeOf(const Builder& builder, Type* type) {
  if (!type->isPointerTy() && !type->isFloatingPointTy())
    return llvm::divideCeil(type->getPrimitiveSizeInBits(), byteBits);
  assert(builder.GetInsertBlock() != nullptr);
  return builder.GetInsertBlock()->getDataLayout().getTypeAllocSize(type);
}

Value* reinterpret(Builder& builder, Value* value, Type* type) {
  if (value->getType() == type) return value;
  if (value->getType()->isPointerTy() && type->isPointerTy()) return builder.CreateAddrSpaceCast(value, type);
  const auto bitsOf = [&](Type* scalar) {
    return builder.getIntNTy(scalar->isPointerTy() ? sizeOf(builder, scalar) * byteBits
                                                   : scalar->getPrimitiveSizeInBits().getFixedValue());
  };
  Value* bits = builder.CreateBitOrPointerCast(value, bitsOf(value->getType()));
  return builder.CreateBitOrPointerCast(builder.CreateZExtOrTrunc(bits, bitsOf(type)), type);
}

Value* addBytes(Builder& builder, Value* address, std::uint64_t offset) {
  return offset == 0 ? address : builder.CreatePtrAdd(address, builder.getInt64(offset));
}

llvm::AllocaInst* allocate(Builder& builder, Type* type, llvm::Align alignment) {
  BasicBlock& entry = builder.GetInsertBlock()->getParent()->getEntryBlock();
  return new llvm::AllocaInst(type, 0, nullptr, alignment, "", entry.begin());
}

llvm::Align stackAlignment(const Builder& builder) {
  const llvm::DataLayout& layout = builder.GetInsertBlock()->getDataLayout();
  // Where not even a pointer is aligned, the stack is not.
  llvm::Align alignment(layout.getPointerABIAlignment(0) == 1 ? 1 : largestScalar);
  while (layout.exceedsNaturalStackAlignment(alignment)) alignment = alignment.previous();
  return alignment;
}

llvm::AllocaInst* allocateBytes(Builder& builder, std::uint64_t size) {
  return allocateBytes(builder, size, stackAlignment(builder));
}

llvm::AllocaInst* allocateBytes(Builder& builder, std::uint64_t size, llvm::Align alignment) {
  return allocate(builder, llvm::ArrayType::get(builder.getInt8Ty(), size), alignment);
}

BasicBlock* addBlock(Builder& builder) {
  return BasicBlock::Create(builder.getContext(), "", builder.GetInsertBlock()->getParent());
}

std::optional<std::int64_t> constantOf(Value* value) {
  const auto* constant = llvm::dyn_cast<llvm::ConstantInt>(value);
  return constant != nullptr ? constant->getValue().trySExtValue() : std::nullopt;
}

}  // namespace cem::native
