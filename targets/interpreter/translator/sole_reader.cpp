// Most results are cells of the operand stack, which one operation soon afterwards reads, and nothing else.
// Such a result need never reach its slot.
#include "targets/interpreter/translator/sole_reader.h"

#include <algorithm>

namespace cem::interpreter {
namespace {

constexpr std::size_t farthestReader = 4;

std::int32_t sizeOfType(Type type) { return bytesIn(widthOf(type)); }

bool overlap(Slot slot, std::int64_t size, Slot start, Slot end) {
  return size > 0 && slot < end && slot + size > start;
}

Place placeOfPart(bool isPresent, bool isAccumulated) {
  if (!isPresent) return Place::Constant;
  return isAccumulated ? Place::Accumulator : Place::Slot;
}

}  // namespace

ResultReaders::ResultReaders(std::span<const Operation> code, std::span<const Slot> abandoned)
    : code_(code), abandoned_(abandoned), cellsEnd_(std::ranges::max(abandoned)) {
  usages_.reserve(code.size());
  for (const Operation& operation : code) usages_.push_back(usageOf(flowOf(operation.handler)));
}

ResultReaders::Usage ResultReaders::usageOf(const Flow& flow) {
  const std::int32_t size = sizeOfType(flow.type);
  const std::int32_t pointer = bytesIn(flow.pointer);
  const Operand left{&Operation::left, size, flow.left};
  const Operand right{&Operation::right, flow.operation >= Operator::ShiftLeft ? 1 : size, flow.right};
  const Operand base{&Operation::left, pointer,
                     placeOfPart(hasBase(flow.addressing), accumulatesBase(flow.addressing))};
  const Operand index{&Operation::right, pointer,
                      placeOfPart(hasIndex(flow.addressing), accumulatesIndex(flow.addressing))};
  using enum Flow::Kind;
  switch (flow.kind) {
    case Binary: return {true, true, size, {left, right}};
    case Convert: return {true, true, sizeOfType(flow.result), {left}};
    case Compare: return {true, true, 0, {left, right}};
    case Sum: return {true, true, pointer, {base, index}};
    case Load: return {true, true, sizeOfType(flow.result), {base, index}};
    case Store: return {true, true, 0, {base, index, {&Operation::result, size, flow.left}}};
    case Branch: return {true, false, 0, {left, right}};
    case Case:
    case Return: return {true, false, 0, {left}};
    default: return {};
  }
}

std::optional<Reader> ResultReaders::soleReaderOf(std::size_t producer) const {
  const Slot start = code_[producer].result;
  const Slot end = start + usages_[producer].resultSize;
  // A local, unlike a cell of the stack, can be reached through a pointer.
  if (start == end || end > cellsEnd_) return std::nullopt;

  const std::size_t last = std::min(producer + farthestReader, code_.size() - 1);
  for (std::size_t at = producer + 1; at <= last && usages_[at].isKnown; ++at) {
    const Usage& usage = usages_[at];
    std::optional<Reader> reader;
    for (const auto& [field, size, place] : usage.operands) {
      if (place == Place::Constant || !overlap(code_[at].*field, size, start, end)) continue;
      if (reader || code_[at].*field != start || start + size > end) return std::nullopt;
      reader = {at - producer, field, place};
    }
    if (reader) return isSpent(start, end, at) ? reader : std::nullopt;
    if (!usage.goesStraightOn || overlap(code_[at].result, usage.resultSize, start, end)) break;
  }
  return std::nullopt;
}

/// Whether the slots in [start, end) are overwritten or abandoned by the operation `at`, or by the next.
bool ResultReaders::isSpent(Slot start, Slot end, std::size_t at) const {
  const Slot result = code_[at].result;
  const Slot resultEnd = result + usages_[at].resultSize;
  const auto isOverwrittenFrom = [&](Slot wanted) {
    return wanted >= end || (result <= wanted && resultEnd >= end);
  };
  if (isOverwrittenFrom(std::max(start, abandoned_[at]))) return true;
  if (!usages_[at].goesStraightOn || !usages_[at + 1].isKnown) return false;
  const auto wants = [&](const Operand& operand) {
    return operand.place != Place::Constant &&
           overlap(code_[at + 1].*operand.field, operand.size, start, end);
  };
  return abandoned_[at + 1] >= end && std::ranges::none_of(usages_[at + 1].operands, wants);
}

bool ResultReaders::isReadNext(std::size_t producer, Field field) const {
  return std::ranges::any_of(usages_[producer + 1].operands, [&](const Operand& operand) {
    return operand.field == field && operand.place == Place::Slot &&
           operand.size <= usages_[producer].resultSize &&
           code_[producer + 1].*field == code_[producer].result;
  });
}

}  // namespace cem::interpreter
