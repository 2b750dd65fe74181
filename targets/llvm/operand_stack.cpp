#include "targets/llvm/operand_stack.h"

#include <algorithm>
#include <array>

namespace cem::native {
namespace {

using EntryKind = StackEntry::Kind;
using Predicate = llvm::CmpInst::Predicate;

/// By Relation and Ordering. `cmf` gives 1 for a NaN, which therefore counts as greater.
constexpr std::array<std::array<Predicate, 3>, 6> predicates{{
    {Predicate::ICMP_SLT, Predicate::ICMP_ULT, Predicate::FCMP_OLT},
    {Predicate::ICMP_SLE, Predicate::ICMP_ULE, Predicate::FCMP_OLE},
    {Predicate::ICMP_EQ, Predicate::ICMP_EQ, Predicate::FCMP_OEQ},
    {Predicate::ICMP_NE, Predicate::ICMP_NE, Predicate::FCMP_UNE},
    {Predicate::ICMP_SGE, Predicate::ICMP_UGE, Predicate::FCMP_UGE},
    {Predicate::ICMP_SGT, Predicate::ICMP_UGT, Predicate::FCMP_UGT},
}};

}  // namespace

std::uint64_t OperandStack::depth() const {
  std::uint64_t total = 0;
  for (const StackEntry& entry : entries_) total += entry.size;
  return total;
}

llvm::AllocaInst* OperandStack::roomForCopy(std::uint64_t size) {
  if (!sharesCopies_) return allocateBytes(builder_, size);
  const auto firstFree = copies_.begin() + static_cast<std::ptrdiff_t>(copiesInUse_);
  auto found = std::find_if(firstFree, copies_.end(), [&](const llvm::AllocaInst* copy) {
    return copy->getAllocatedType()->getArrayNumElements() == size;
  });
  if (found == copies_.end()) found = copies_.insert(found, allocateBytes(builder_, size));
  std::swap(*found, copies_[copiesInUse_]);
  return copies_[copiesInUse_++];
}

void OperandStack::pushZeros(std::uint64_t size) {
  if (size == 0) return;
  if (size <= largestScalar) {
    push(llvm::Constant::getNullValue(bitsType(size)));
    return;
  }
  llvm::AllocaInst* block = roomForCopy(size);
  builder_.CreateMemSet(block, builder_.getInt8(0), size, block->getAlign());
  push({block, size, EntryKind::Block});
}

void OperandStack::pushComparison(Value* left, Value* right, Ordering ordering) {
  push({left, wordSize_, EntryKind::Comparison, right, ordering});
}

StackEntry OperandStack::load(const Place& place, std::uint64_t size) {
  if (size > largestScalar) {
    llvm::AllocaInst* block = roomForCopy(roundToWords(size));
    builder_.CreateMemCpy(block, block->getAlign(), place.address, place.alignment, size, place.isVolatile);
    return {block, roundToWords(size), EntryKind::Block};
  }
  Type* type = place.type != nullptr ? place.type : bitsType(size);
  Value* loaded = builder_.CreateAlignedLoad(type, place.address, place.alignment, place.isVolatile);
  if (place.type == nullptr) untypedLoads_.insert(loaded);
  return {loaded, roundToWords(size)};
}

Value* OperandStack::pop(Type* type) { return valueOf(take(roundToWords(sizeOf(builder_, type))), type); }

Value* OperandStack::popScalar(std::uint64_t size) {
  Type* type = typeOnTop(size);
  return pop(type != nullptr ? type : bitsType(size));
}

Value* OperandStack::popBlock(std::uint64_t size) {
  if (size == 0) return allocateBytes(builder_, 0);
  const StackEntry entry = take(roundToWords(size));
  if (entry.kind == EntryKind::Block) return entry.value;

  llvm::AllocaInst* block = roomForCopy(entry.size);
  auto* loaded = llvm::dyn_cast<llvm::LoadInst>(entry.value);
  if (entry.kind == EntryKind::Scalar && untypedLoads_.contains(loaded) && !loaded->isVolatile()) {
    // LLVM takes a record apart more readily if it is copied, rather than loaded as one wide integer.
    Builder(loaded).CreateMemCpy(block, block->getAlign(), loaded->getPointerOperand(), loaded->getAlign(),
                                 sizeOf(builder_, loaded->getType()));
  } else {
    store(entry, {block, block->getAlign()}, entry.size);
  }
  return block;
}

void OperandStack::popInto(const Place& place, std::uint64_t size) {
  if (size == 0) return;
  if (size < wordSize_ || place.isVolatile || place.type != nullptr) {
    store(take(roundToWords(size)), place, size);
    return;
  }
  std::uint64_t offset = size;
  for (const StackEntry& entry : takeEntries(size)) {
    offset -= entry.size;
    store(entry, {addBytes(builder_, place.address, offset), commonAlignment(place.alignment, offset)},
          entry.size);
  }
}

Value* OperandStack::popTest(Relation relation) {
  const StackEntry entry = take(wordSize_);
  if (entry.kind == EntryKind::Comparison) return compare(entry.value, entry.right, entry.ordering, relation);
  if (entry.value->getType()->isIntegerTy(1)) {
    if (relation == Relation::NotEqual) return entry.value;
    if (relation == Relation::Equal) return builder_.CreateNot(entry.value);
  }
  Value* word = valueOf(entry, bitsType(wordSize_));
  return compare(word, llvm::Constant::getNullValue(word->getType()), Ordering::Signed, relation);
}

Type* OperandStack::typeOnTop(std::uint64_t size, std::size_t skippedEntries) const {
  if (entries_.size() <= skippedEntries) return nullptr;
  const StackEntry& entry = entries_[entries_.size() - 1 - skippedEntries];
  Type* type = entry.value->getType();
  return entry.kind == EntryKind::Scalar && !type->isIntegerTy() && sizeOf(builder_, type) == size ? type
                                                                                                   : nullptr;
}

void OperandStack::drop(std::uint64_t size) { takeEntries(size); }

void OperandStack::duplicate(std::uint64_t size) {
  const std::vector<StackEntry> top = takeEntries(size);
  entries_.insert(entries_.end(), top.begin(), top.end());
  entries_.insert(entries_.end(), top.begin(), top.end());
}

void OperandStack::exchange(std::uint64_t size) {
  const std::vector<StackEntry> upper = takeEntries(size);
  const std::vector<StackEntry> lower = takeEntries(size);
  entries_.insert(entries_.end(), upper.begin(), upper.end());
  entries_.insert(entries_.end(), lower.begin(), lower.end());
}

Value* OperandStack::compare(Value* left, Value* right, Ordering ordering, Relation relation) {
  return builder_.CreateCmp(predicates[std::size_t(relation)][std::size_t(ordering)], left, right);
}

std::vector<StackEntry> OperandStack::takeEntries(std::uint64_t size) {
  std::vector<StackEntry> taken;
  while (size > 0) {
    if (entries_.empty()) push(refill_(size));
    if (entries_.back().size > size) {
      const auto [low, high] = split(entries_.back(), size);
      entries_.back() = high;
      push(low);
    }
    taken.push_back(entries_.back());
    entries_.pop_back();
    size -= taken.back().size;
  }
  std::ranges::reverse(taken);
  return taken;
}

StackEntry OperandStack::take(std::uint64_t size) {
  std::vector<StackEntry> parts = takeEntries(size);
  if (parts.size() == 1) return parts.front();

  if (size > largestScalar) {
    entries_.insert(entries_.end(), parts.begin(), parts.end());
    llvm::AllocaInst* block = roomForCopy(size);
    popInto({block, block->getAlign()}, size);
    return {block, size, EntryKind::Block};
  }
  if (isBigEndian()) std::ranges::reverse(parts);
  Value* joined = llvm::Constant::getNullValue(bitsType(size));
  for (const StackEntry& part : parts) {
    Value* bits = builder_.CreateZExt(valueOf(part, bitsType(part.size)), joined->getType());
    joined = builder_.CreateOr(builder_.CreateShl(joined, part.size * byteBits), bits);
  }
  return {joined, size};
}

std::pair<StackEntry, StackEntry> OperandStack::split(const StackEntry& entry, std::uint64_t lowSize) {
  const std::uint64_t highSize = entry.size - lowSize;
  if (entry.kind == EntryKind::Block) {
    return {{entry.value, lowSize, EntryKind::Block},
            {addBytes(builder_, entry.value, lowSize), highSize, EntryKind::Block}};
  }
  Value* bits = valueOf(entry, bitsType(entry.size));
  const auto part = [&](std::uint64_t below, std::uint64_t size) {
    return StackEntry{
        builder_.CreateTrunc(below == 0 ? bits : builder_.CreateLShr(bits, below * byteBits), bitsType(size)),
        size};
  };
  if (isBigEndian()) return {part(highSize, lowSize), part(0, highSize)};
  return {part(0, lowSize), part(lowSize, highSize)};
}

Value* OperandStack::valueOf(const StackEntry& entry, Type* type) {
  if (entry.kind == EntryKind::Block) return builder_.CreateAlignedLoad(type, entry.value, llvm::Align());
  if (entry.kind == EntryKind::Comparison) {
    const auto truth = [&](Relation relation) {
      return builder_.CreateZExt(compare(entry.value, entry.right, entry.ordering, relation),
                                 bitsType(wordSize_));
    };
    Value* greater = truth(Relation::Greater);
    return reinterpret(builder_, builder_.CreateSub(greater, truth(Relation::Less)), type);
  }
  if (untypedLoads_.erase(entry.value) &&
      sizeOf(builder_, entry.value->getType()) == sizeOf(builder_, type)) {
    entry.value->mutateType(type);
  }
  return reinterpret(builder_, entry.value, type);
}

void OperandStack::store(const StackEntry& entry, const Place& place, std::uint64_t size) {
  if (entry.kind == EntryKind::Block && place.type == nullptr) {
    builder_.CreateMemCpy(place.address, place.alignment, entry.value, llvm::Align(), size, place.isVolatile);
    return;
  }
  Type* type = place.type;
  if (type == nullptr) {
    Type* own = entry.value->getType();
    type = entry.kind == EntryKind::Scalar && !own->isIntegerTy() && sizeOf(builder_, own) == size
               ? own
               : bitsType(size);
  }
  builder_.CreateAlignedStore(valueOf(entry, type), place.address, place.alignment, place.isVolatile);
}

}  // namespace cem::native
