// Takes a value's memory image apart into the pieces that its convention asks for, and puts it together
// again.

#include "targets/llvm/native/native_procedure.h"

namespace cem::native {

void NativeProcedure::takeArgument(const ValueType& type, const Passing& passing,
                                   std::vector<Value*>& arguments) {
  if (passing.skipped != nullptr) arguments.push_back(llvm::UndefValue::get(passing.skipped));
  if (passing.kind == Passing::Kind::Scalar)
    return arguments.push_back(stack_.pop(passing.pieces.front().type));
  Value* image = stack_.popBlock(type.size);
  if (auto* copy = llvm::dyn_cast<llvm::AllocaInst>(image))
    copy->setAlignment(std::max(copy->getAlign(), abi_.localAlignment(0, alignmentOf(type))));
  if (passing.kind == Passing::Kind::Memory) arguments.push_back(image);
  loadPieces(image, stack_.roundToWords(type.size), passing, arguments);
}

Value* NativeProcedure::longerImage(std::uint64_t size, const Passing& passing) {
  if (passing.pieces.empty()) return nullptr;
  const Passing::Piece& last = passing.pieces.back();
  const std::uint64_t end = last.offset + function_.getDataLayout().getTypeStoreSize(last.type);
  return end > size ? allocateBytes(builder_, end) : nullptr;
}

void NativeProcedure::loadPieces(Value* image, std::uint64_t size, const Passing& passing,
                                 std::vector<Value*>& values) {
  if (Value* longer = longerImage(size, passing)) {
    builder_.CreateMemCpy(longer, llvm::Align(), image, llvm::Align(), size);
    image = longer;
  }
  for (const Passing::Piece& piece : passing.pieces) {
    values.push_back(builder_.CreateAlignedLoad(piece.type, addBytes(builder_, image, piece.offset),
                                                alignmentAt(image, piece.offset)));
  }
}

void NativeProcedure::storePieces(llvm::ArrayRef<Value*> values, Value* image, std::uint64_t size,
                                  const Passing& passing) {
  Value* longer = longerImage(size, passing);
  Value* target = longer != nullptr ? longer : image;
  for (const auto& [value, piece] : llvm::zip(values, passing.pieces))
    builder_.CreateAlignedStore(value, addBytes(builder_, target, piece.offset),
                                alignmentAt(target, piece.offset));
  if (longer != nullptr) builder_.CreateMemCpy(image, llvm::Align(), longer, llvm::Align(), size);
}

/// A signature states only a record's. Any other type is taken to need its size, as far as the stack allows.
std::uint64_t NativeProcedure::alignmentOf(const ValueType& type) const {
  return type.kind == ValueKind::Record ? type.alignment
                                        : std::min(type.alignment, stackAlignment(builder_).value());
}

llvm::Align NativeProcedure::alignmentAt(Value* image, std::uint64_t offset) const {
  return llvm::commonAlignment(image->getPointerAlignment(function_.getDataLayout()), offset);
}

}  // namespace cem::native
