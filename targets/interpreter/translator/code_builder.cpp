#include "targets/interpreter/translator/code_builder.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <limits>

#include "targets/interpreter/translator/fusion.h"

namespace cem::interpreter {
namespace {

constexpr Slot nothingAbandoned = std::numeric_limits<Slot>::min();

std::int32_t distanceBetween(std::int32_t from, std::int32_t to) {
  return (to - from) * static_cast<std::int32_t>(sizeof(Operation));
}

Sense opposite(Sense sense) { return sense == Sense::IfTrue ? Sense::IfFalse : Sense::IfTrue; }

bool hasSuccessor(const Value& constant, Type type) {
  const Value typed = constant.truncated(bytesIn(widthOf(type)));
  return isSigned(type) ? typed.plus(1).offset > typed.offset : typed.offset != -1;
}

}  // namespace

Width widthOfSize(std::int64_t size) {
  assert(size == 1 || isScalarSize(size));
  return static_cast<Width>(std::countr_zero(std::uint64_t(size)));
}

void Routine::pollInLoops() {
  for (const Loop& loop : loops) code[loop.jump].result = distanceBetween(loop.jump, loop.poll);
}

void CodeBuilder::emit(Handler handler, const Fields& fields) {
  assert(handler != nullptr && "the catalogue has each variant that the translator asks for");
  const auto narrow = [](std::int64_t field) { return static_cast<std::int32_t>(field); };
  routine_.code.push_back({handler, narrow(fields.result), narrow(fields.left), narrow(fields.right),
                           narrow(fields.extra), fields.constant});
  routine_.sites.push_back(site_);
  abandoned_.push_back(nothingAbandoned);
  if (routine_.isChecked) routine_.steps.push_back({handler});
  latestResult_.reset();
}

void CodeBuilder::emitProducer(Handler handler, Type type, const Fields& fields) {
  const std::int64_t size = bytesIn(widthOf(type));
  isLatestTagged_ = !routine_.steps.empty() && routine_.steps.back().flow.kind == Flow::Kind::Guard &&
                    routine_.steps.back().flow.access == Access::ReadPointer;
  emit(handler, fields);
  if (routine_.isChecked) routine_.steps.back().size = static_cast<std::int32_t>(size);
  forget(fields.result, fields.result + size);
  mirrors_[accumulatorOf(type)] = {fields.result, size};
  latestResult_ = type;
}

void CodeBuilder::emitOpaque(Handler handler, const Fields& fields) {
  emit(handler, fields);
  forgetAll();
}

void CodeBuilder::emitStop(Stop reason, Fields fields) {
  fields.extra = int(reason);
  emitOpaque(stopHandler(), fields);
}

void CodeBuilder::emitValue(Slot result, const Value& value) {
  if (value.isSlot() && value.base == result) return;
  if (!isScalarSize(value.size) && value.size != 1) {
    emit(copySlotsHandler(), {.result = result, .left = value.base.value_or(0), .constant = value.size});
    forget(result, result + value.size);
    return;
  }
  const Type type = unsignedOfSize(value.size);
  if (value.provenance.kind == Provenance::Kind::InBase && value.size != 1 && value.base != result) {
    emitTagged(movePointerHandler(widthOf(type), value.index ? Addressing::BaseAndIndex : Addressing::Base),
               value.size,
               {result, value.base.value_or(0), value.index.value_or(0), value.scale, value.offset});
  } else if (value.isConstant() || value.isSlot()) {
    emitConversion(type, type, result, value);
  } else if (value.base && !value.index) {
    emitBinary(type, Operator::Add, result, Value::inSlot(value.size, *value.base),
               Value::constant(value.size, value.offset));
  } else if (value.base && value.index && value.scale == 1 && value.offset == 0) {
    emitBinary(type, Operator::Add, result, Value::inSlot(value.size, *value.base),
               Value::inSlot(value.size, *value.index));
  } else {
    Fields fields{.result = result};
    const Addressing addressing = address(value, widthOf(type), fields);
    emitProducer(addressHandler(widthOf(type), addressing), type, fields);
  }
}

void CodeBuilder::emitBinary(Type type, Operator operation, Slot result, Value left, Value right) {
  const bool shifts = operation >= Operator::ShiftLeft;
  Place leftPlace = placeOf(left, type);
  Place rightPlace = placeOf(right, shifts ? Type::U8 : type);
  if (leftPlace == Place::Accumulator && rightPlace == Place::Accumulator) rightPlace = Place::Slot;
  if (isCommutative(operation) && (leftPlace == Place::Constant || rightPlace == Place::Accumulator)) {
    std::swap(left, right);
    std::swap(leftPlace, rightPlace);
  }
  emitProducer(binaryHandler(type, operation, leftPlace, rightPlace), type,
               {.result = result,
                .left = left.base.value_or(0),
                .right = right.base.value_or(0),
                .constant = left.isConstant() ? left.offset : right.offset});
}

void CodeBuilder::emitConversion(Type from, Type to, Slot result, const Value& source) {
  emitProducer(convertHandler(from, to, placeOf(source, from)), to,
               {.result = result, .left = source.base.value_or(0), .constant = source.offset});
}

void CodeBuilder::emitBranch(Comparison comparison, Value left, Value right, Label target) {
  auto [type, relation, sense] = comparison;
  if (!isReal(type) && (left.isConstant() || placeOf(right, type) == Place::Accumulator)) {
    // For integers, a < b is !(b <= a).
    std::swap(left, right);
    if (relation != Relation::Equal) {
      relation = relation == Relation::Less ? Relation::LessOrEqual : Relation::Less;
      sense = opposite(sense);
    }
  }
  // The fewer forms there are, the more of them can be fused.
  if (!isReal(type) && relation == Relation::LessOrEqual) {
    if (right.isConstant() && hasSuccessor(right, type)) {
      right = right.plus(1);
      relation = Relation::Less;
    } else if (!right.isConstant() && placeOf(left, type) == Place::Slot) {
      std::swap(left, right);
      relation = Relation::Less;
      sense = opposite(sense);
    }
  }
  const Place leftPlace = placeOf(left, type);
  Place rightPlace = placeOf(right, type);
  if (leftPlace == Place::Accumulator && rightPlace == Place::Accumulator) rightPlace = Place::Slot;
  jumps_.push_back({position(), target});
  emit(branchHandler(type, relation, sense, leftPlace, rightPlace),
       {.left = left.base.value_or(0), .right = right.base.value_or(0), .constant = right.offset});
}

void CodeBuilder::emitAccumulator(Slot result, std::int64_t size) {
  const Type type = unsignedOfSize(size);
  emitProducer(convertHandler(type, type, Place::Accumulator), type, {.result = result});
}

void CodeBuilder::emitJump(Label target) {
  jumps_.push_back({position(), target});
  emit(jumpHandler(), {});
}

Addressing CodeBuilder::address(const Value& value, Width pointer, Fields& fields) const {
  fields.left = value.base.value_or(0);
  fields.right = value.index.value_or(0);
  fields.extra = value.scale;
  fields.constant = value.offset;
  const bool hasBase = mirrors(value.base, unsignedType(pointer));
  const bool hasIndex = mirrors(value.index, unsignedType(pointer));
  if (!value.index) {
    if (value.base) return hasBase ? Addressing::AccumulatedBase : Addressing::Base;
    return value.inFrame ? Addressing::Frame : Addressing::Absolute;
  }
  if (value.inFrame) return hasIndex ? Addressing::FrameAndAccumulatedIndex : Addressing::FrameAndIndex;
  if (!value.base) return hasIndex ? Addressing::AccumulatedIndex : Addressing::Index;
  if (hasIndex) return Addressing::BaseAndAccumulatedIndex;
  return hasBase ? Addressing::AccumulatedBaseAndIndex : Addressing::BaseAndIndex;
}

void CodeBuilder::emitCase(Handler handler, const Fields& fields,
                           std::vector<std::pair<std::int64_t, Label>> arms) {
  cases_.emplace_back(position(), std::move(arms));
  emit(handler, fields);
}

std::size_t CodeBuilder::accumulatorOf(Type type) {
  return isReal(type) ? 1 + int(type) - int(Type::F32) : 0;
}

bool CodeBuilder::mirrors(std::optional<Slot> slot, Type type) const {
  const Mirror& mirror = mirrors_[accumulatorOf(type)];
  return slot == mirror.slot && bytesIn(widthOf(type)) <= mirror.size;
}

Place CodeBuilder::placeOf(const Value& value, Type type) const {
  if (value.isConstant()) return Place::Constant;
  return mirrors(value.base, type) ? Place::Accumulator : Place::Slot;
}

bool CodeBuilder::redirectResult(const Value& from, Slot to) {
  if (!latestResult_ || !from.isSlot()) return false;
  if (from.provenance.kind == Provenance::Kind::InBase && !isLatestTagged_) return false;
  Mirror& mirror = mirrors_[accumulatorOf(*latestResult_)];
  if (from.base != mirror.slot || from.size != mirror.size) return false;
  routine_.code.back().result = static_cast<std::int32_t>(to);
  forget(to, to + from.size);
  mirror = {to, from.size};
  return true;
}

void CodeBuilder::abandonBelow(Slot slot) {
  if (abandoned_.empty()) return;
  // What is popped after a branch is still wanted where that goes.
  if (abandoned_.back() == nothingAbandoned || jumps_.empty() || jumps_.back().from != position() - 1)
    abandoned_.back() = std::max(abandoned_.back(), slot);
}

void CodeBuilder::forget(Slot from, Slot to) {
  for (Mirror& mirror : mirrors_) {
    if (mirror.slot < to && mirror.slot + mirror.size > from) mirror = {};
  }
}

void CodeBuilder::forgetAll() {
  mirrors_ = {};
  latestResult_.reset();
}

CodeBuilder::Label CodeBuilder::newLabel() {
  positions_.push_back(0);
  return static_cast<Label>(positions_.size() - 1);
}

void CodeBuilder::bind(Label label) {
  positions_[std::size_t(label)] = position();
  forgetAll();
}

const CodeBuilder::Jump* CodeBuilder::jumpAt(std::int32_t from) const {
  const auto found = std::ranges::lower_bound(jumps_, from, {}, &Jump::from);
  return found != jumps_.end() && found->from == from ? &*found : nullptr;
}

/// Looks through jumps to jumps, but not for ever, since they can form a loop.
std::int32_t CodeBuilder::destinationOf(Label label) const {
  constexpr int longestChain = 4;
  std::int32_t destination = positionOf(label);
  for (int links = 0; links < longestChain; ++links) {
    const Jump* next = jumpAt(destination);
    if (next == nullptr || routine_.code[destination].handler != jumpHandler()) break;
    destination = positionOf(next->to);
  }
  return destination;
}

void CodeBuilder::resolve(const Jump& jump) {
  const std::int32_t destination = destinationOf(jump.to);
  routine_.code[jump.from].result = distanceBetween(jump.from, destination);
  if (destination <= jump.from) {
    routine_.loops.push_back({jump.from, position()});
    site_ = routine_.sites[destination];
    emit(pollHandler(), {.result = distanceBetween(position(), destination)});
  }
}

void CodeBuilder::finish() {
  emitTrap(Trap::BadProgramCounter);
  for (const Jump& jump : jumps_) resolve(jump);
  for (const auto& [from, arms] : cases_) {
    std::vector<Case>& table = routine_.caseTables.emplace_back();
    for (const auto& [key, label] : arms) {
      // Only a jump can look for signals, so one that closes a loop is kept.
      const std::int32_t destination = destinationOf(label) > from ? destinationOf(label) : positionOf(label);
      table.push_back({key, &routine_.code[destination]});
    }
    routine_.code[from].constant = std::bit_cast<std::int64_t>(table.data());
  }
  fuse(routine_, abandoned_);
}

}  // namespace cem::interpreter
