// Collects the values of one initialiser. Designators may name a part twice, as in `{ [0] = 1, [0] = 2 }`,
// and then the later value wins. While values come in rising order they are only appended to a list. The
// first one that goes back moves them all into a map by bit position, where overlaps can be found and
// removed.

#include "sema/constants/initial_values.h"

#include <algorithm>
#include <cassert>

namespace cem {
namespace {

/// Bits are numbered in the order in which fields are declared.
std::uint64_t firstBitOf(const InitialValue& item, const DataModel& model) {
  const Member* field = item.bitField;
  if (field == nullptr) return item.offset * 8;
  const bool fillsFromTop = model.bitFieldRule == BitFieldRule::Left && field->isInWordUnit;
  return (item.offset * 8) +
         (fillsFromTop ? (field->unitSize * 8U) - field->bitShift - field->bitWidth : field->bitShift);
}

std::uint64_t bitCountOf(const InitialValue& item) {
  return item.bitField != nullptr ? item.bitField->bitWidth : item.type->size * 8;
}

}  // namespace

void InitialValues::add(const InitialValue& item) {
  const std::uint64_t first = firstBitOf(item, sema_.model);
  const std::uint64_t end = first + bitCountOf(item);
  if (first < endBit_) removeBits(first, end, nullptr);
  endBit_ = std::max(endBit_, end);
  if (isInOrder_) {
    sema_.valueStack.push_back(item);
  } else if (end > first) {
    byFirstBit_[first] = item;
  }
}

void InitialValues::clear(std::uint64_t offset, std::uint64_t size) {
  if (offset * 8 < endBit_) removeBits(offset * 8, (offset + size) * 8, nullptr);
}

std::vector<InitialValue> InitialValues::extract(std::uint64_t offset, std::uint64_t size) {
  std::vector<InitialValue> removed;
  removeBits(offset * 8, (offset + size) * 8, &removed);
  return removed;
}

void InitialValues::removeBits(std::uint64_t first, std::uint64_t end, std::vector<InitialValue>* removed) {
  if (std::exchange(isInOrder_, false)) {
    for (const InitialValue& item : std::span(sema_.valueStack).subspan(start_))
      byFirstBit_[firstBitOf(item, sema_.model)] = item;
    sema_.valueStack.resize(start_);
  }
  auto next = byFirstBit_.upper_bound(first);
  if (next != byFirstBit_.begin() && std::prev(next)->first + bitCountOf(std::prev(next)->second) > first)
    --next;
  while (next != byFirstBit_.end() && next->first < end && first < end) {
    const InitialValue item = next->second;
    const bool sticksOut = next->first < first || next->first + bitCountOf(item) > end;
    next = byFirstBit_.erase(next);
    if (sticksOut && item.value->is(ExprKind::String)) {
      splitString(item);
      next = byFirstBit_.lower_bound(first);
    } else if (removed != nullptr) {
      removed->push_back(item);
    }
  }
}

/// In `{ .name = "abc", .name[1] = 'x' }` the other characters stay.
void InitialValues::splitString(const InitialValue& item) {
  assert(item.type->isArray() && !isInOrder_);
  const Type* character = item.type->base->unqualified;
  for (std::uint64_t index = 0; index < std::min(item.type->length, item.value->type->length); ++index) {
    const std::uint64_t offset = item.offset + (index * character->size);
    byFirstBit_[offset * 8] = {offset, character, nullptr,
                               sema_.build.integer(item.value->as<StringExpr>().at(index), character)};
  }
}

Expr* InitialValues::evaluatedOnce(Expr* value) {
  Expr* firstUse = nullptr;
  Expr* laterUse = sema_.build.saved(value, firstUse);
  firstUses_[laterUse] = firstUse;
  return laterUse;
}

std::span<const InitialValue> InitialValues::finish() {
  for (const auto& [bit, item] : byFirstBit_) sema_.valueStack.push_back(item);
  for (std::size_t index = start_; index < sema_.valueStack.size() && !firstUses_.empty(); ++index) {
    Expr*& value = sema_.valueStack[index].value;
    if (const auto firstUse = firstUses_.extract(value)) value = firstUse.mapped();
  }
  const std::span<const InitialValue> values = sema_.scratch.takeTail(sema_.valueStack, start_);
  // The room that a huge table took is better used by its lowering.
  constexpr std::size_t mostSpareValues = std::size_t{1} << 16;
  if (start_ == 0 && values.size() > mostSpareValues) sema_.valueStack.shrink_to_fit();
  return values;
}

}  // namespace cem
