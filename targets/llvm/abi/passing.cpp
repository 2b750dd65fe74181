#include "targets/llvm/abi/passing.h"

#include <set>

namespace cem::native {

Passing Ways::asScalar() const { return {Passing::Kind::Scalar, {{scalarType(context_, type_, machine_)}}}; }

Passing Ways::extendedTo(std::uint64_t size) const {
  Passing passing = asScalar();
  if (type_.size < size && passing.pieces[0].type->isIntegerTy())
    passing.attributes =
        attribute(type_.kind == ValueKind::Signed ? llvm::Attribute::SExt : llvm::Attribute::ZExt);
  return passing;
}

Passing Ways::inUnitsOf(std::uint64_t size) const {
  if (type_.size == 0) return {};
  return as(llvm::ArrayType::get(integer(size), llvm::divideCeil(type_.size, size)));
}

Passing Ways::asMembers() const {
  const Leaf& member = type_.leaves.front();
  return as(llvm::ArrayType::get(typeOf(member), type_.size / member.size));
}

Passing Ways::onStack(std::uint64_t alignment) const {
  llvm::AttrBuilder attributes(context_);
  attributes.addByValAttr(llvm::ArrayType::get(integer(1), type_.size)).addAlignmentAttr(alignment);
  return {Passing::Kind::Memory, {}, llvm::AttributeSet::get(context_, attributes)};
}

Passing Ways::byReference() const {
  return {Passing::Kind::Memory, {}, attribute(llvm::Attribute::Alignment, type_.memberAlignment())};
}

Type* Ways::typeOf(const Leaf& leaf) const {
  return leaf.lanes != 0 ? vectorType(context_, leaf, machine_)
                         : scalarType(context_, ValueType::scalar(leaf.kind, leaf.size), machine_);
}

llvm::AttributeSet Ways::attribute(llvm::Attribute::AttrKind kind, std::uint64_t value) const {
  return llvm::AttributeSet::get(context_, llvm::Attribute::get(context_, kind, value));
}

std::uint64_t homogeneousMembers(const ValueType& type) {
  constexpr std::uint64_t most = 4;
  if (type.leaves.empty() || type.hasFlexibleArray) return 0;
  const Leaf& first = type.leaves.front();
  // Members of a union that coincide count once.
  std::set<std::uint64_t> offsets;
  for (const Leaf& leaf : type.leaves) {
    const bool suits = leaf.lanes != 0 ? leaf.size == 8 || leaf.size == 16 : isFloating(leaf.kind);
    if (!suits || leaf.size != first.size || (leaf.lanes == 0) != (first.lanes == 0)) return 0;
    offsets.insert(leaf.offset);
  }
  return offsets.size() <= most && offsets.size() * first.size == type.size ? offsets.size() : 0;
}

Value* takeFromMemory(Builder& builder, Value* cursor, std::uint64_t size, std::uint64_t alignment,
                      std::uint64_t slot) {
  Value* address = loadPointer(builder, cursor);
  if (alignment > slot) {
    Type* mask = integerType(builder.getContext(), sizeOf(builder, builder.getPtrTy()));
    address = builder.CreateIntrinsic(builder.getPtrTy(), llvm::Intrinsic::ptrmask,
                                      {addBytes(builder, address, alignment - 1),
                                       llvm::ConstantInt::getSigned(mask, -std::int64_t(alignment))});
  }
  builder.CreateStore(addBytes(builder, address, llvm::alignTo(size, slot)), cursor);
  return address;
}

Value* eitherAddress(Builder& builder, Value* condition, const std::function<Value*()>& ifTrue,
                     const std::function<Value*()>& ifFalse) {
  BasicBlock* first = addBlock(builder);
  BasicBlock* second = addBlock(builder);
  BasicBlock* done = addBlock(builder);
  builder.CreateCondBr(condition, first, second);
  auto* address = llvm::PHINode::Create(builder.getPtrTy(), 2, "", done);
  for (BasicBlock* block : {first, second}) {
    builder.SetInsertPoint(block);
    Value* given = block == first ? ifTrue() : ifFalse();
    address->addIncoming(given, builder.GetInsertBlock());
    builder.CreateBr(done);
  }
  builder.SetInsertPoint(done);
  return address;
}

}  // namespace cem::native
