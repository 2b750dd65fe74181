#include "targets/x86_64/code/operand_stack.h"

namespace cem::x86_64 {
namespace {

Register firstOf(RegisterSet registers) { return static_cast<Register>(std::countr_zero(registers)); }

}  // namespace

void OperandStack::startProcedure() {
  assert(values_.empty() && joins_.empty());
  held_ = pinned_ = 0;
  temporaries_ = generalTemporaries | vectorTemporaries;
  for (const Slot* variable : frame_.exposedVariables()) temporaries_ &= ~setOf(variable->holder);
}

std::int64_t OperandStack::popConstant() {
  if (!isTopConstant()) decline("a size that is no constant");
  return pop().number;
}

void OperandStack::duplicate(std::uint32_t size) {
  Value value = pop(size);
  if ((value.place.registers() & temporaries_) != 0) value = computed(value);
  push(value);
  if (!isTemporary(value)) return push(value);
  const Register copy = value.isInVector() ? allocateVector() : allocate();
  load(code_, copy, value);
  push(Value::in(copy, size));
}

void OperandStack::exchange(std::uint32_t size) {
  const Value upper = pop(size);
  const Value lower = pop(size);
  push(upper);
  push(lower);
}

Register OperandStack::inTemporary(const Value& value) {
  const RegisterSet own = value.place.registers() & temporaries_ & generalTemporaries;
  const Register holder = own != 0 ? firstOf(own) : allocate();
  load(code_, holder, value);
  return holder;
}

Register OperandStack::inVectorTemporary(const Value& value) {
  const Register holder = value.isInVector() && isTemporary(value) ? value.place.base : allocateVector();
  load(code_, holder, value);
  return holder;
}

Place OperandStack::pointee(const Value& pointer, std::int64_t distance) {
  // Displacements stay so small that no part of an object is out of their reach.
  constexpr std::int64_t reach = std::int64_t{1} << 29;
  const auto isInReach = [](std::int64_t displacement) {
    return displacement > -reach && displacement < reach;
  };
  if (!isInReach(distance)) {
    const Register sum = inTemporary(pointer);
    code_.loadImmediate(scratch, distance);
    code_.emit(Binary::Add, pointerSize, sum, scratch);
    return Place::at(sum);
  }
  if (pointer.kind == Value::Kind::Address && isInReach(pointer.place.displacement + distance))
    return pointer.place.plus(distance);
  return Place::at(inRegister(pointer), distance);
}

/// The deepest value is the one that is needed last.
Register OperandStack::allocateAmong(RegisterSet kind) {
  for (auto entry = values_.begin(); freeAmong(kind) == 0; ++entry) {
    if (entry == values_.end()) decline("an instruction that needs too many registers");
    if ((entry->place.registers() & kind & temporaries_) != 0) replace(*entry, spilled(*entry));
  }
  const Register holder = firstOf(freeAmong(kind));
  pinned_ |= setOf(holder);
  return holder;
}

void OperandStack::reserve(RegisterSet registers) {
  pinned_ |= registers;
  if ((held_ & registers) == 0) return;
  for (Value& entry : values_) {
    if ((entry.place.registers() & registers) != 0) detach(entry);
  }
}

Value OperandStack::spilled(const Value& value) {
  const Value room = newSpill(value.size);
  move(code_, room.place, value);
  return room;
}

Value OperandStack::computed(const Value& value) {
  if (value.size > pointerSize) return spilled(value);
  return Value::in(value.isInVector() ? inVectorTemporary(value) : inTemporary(value), value.size);
}

void OperandStack::replace(Value& entry, const Value& value) {
  held_ = (held_ & ~entry.place.registers()) | value.place.registers();
  entry = value;
}

/// Moves a value on the stack to a new register, or else to the frame.
void OperandStack::detach(Value& entry) {
  const RegisterSet free = freeAmong(entry.isInVector() ? vectorTemporaries : generalTemporaries);
  if (free == 0 || entry.size > pointerSize) return replace(entry, spilled(entry));
  load(code_, firstOf(free), entry);
  replace(entry, Value::in(firstOf(free), entry.size));
}

void OperandStack::protectFromStore() {
  for (Value& entry : values_) {
    if (entry.dependsOnStores()) detach(entry);
  }
}

void OperandStack::protectFromAssignment(const Slot& variable) {
  for (Value& entry : values_) {
    if ((entry.place.registers() & setOf(variable.holder)) != 0 ||
        (entry.isInMemory() && entry.place == variable.place()))
      detach(entry);
  }
}

void OperandStack::beforeCall() {
  for (Value& entry : values_) {
    if ((entry.place.registers() & temporaries_) != 0 || entry.dependsOnStores())
      replace(entry, spilled(entry));
  }
}

void OperandStack::beforeJump(em::LabelId label) {
  if (values_.empty()) return;
  conformTo(label, true);
  values_ = {};
  held_ = 0;
}

/// The first way to a label decides where its values are. Lowering gives each way the same values, which are
/// settled where they lie, except that the arms of a `?:` each jump or fall to its end with a result of their
/// own on top. So that one gets a place that every arm can fill.
void OperandStack::conformTo(em::LabelId label, bool mayCarryResult) {
  if (code_.isDefined(label)) decline("a loop with operands on the stack");
  const Value& top = values_.back();
  for (Value& entry : values_) {
    if (!entry.isSettled() && (&entry != &top || !mayCarryResult)) replace(entry, spilled(entry));
  }
  auto join = std::ranges::find(joins_, label, &Join::label);
  if (join == joins_.end()) {
    joinValues_.insert(joinValues_.end(), values_.begin(), values_.end());
    if (mayCarryResult)
      joinValues_.back() =
          top.size > pointerSize ? newSpill(top.size) : Value::in(top.isInVector() ? Xmm0 : Rax, top.size);
    join = joins_.insert(joins_.end(),
                         {label, joinValues_.size() - values_.size(), values_.size(), frame_.spillBytes()});
  }
  if (join->count != values_.size()) decline("ways to a label that differ in their operands");
  for (std::size_t index = 0; index < values_.size(); ++index) {
    const Value& expected = joinValues_[join->first + index];
    if (expected.size != values_[index].size) decline("ways to a label that differ in their operands");
    if (expected == values_[index] || !expected.isWhole()) continue;
    move(code_, expected.place, values_[index]);
  }
}

void OperandStack::adoptJoin(em::LabelId label) {
  const auto join = std::ranges::find(joins_, label, &Join::label);
  if (join == joins_.end()) return;
  beforeJump(label);
  for (const Value& value : std::span(joinValues_).subspan(join->first, join->count)) push(value);
  frame_.keepSpills(join->spillBytes);
  joins_.erase(join);
  if (joins_.empty()) joinValues_.clear();
}

}  // namespace cem::x86_64
