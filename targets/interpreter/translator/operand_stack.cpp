#include "targets/interpreter/translator/operand_stack.h"

#include <algorithm>
#include <cassert>
#include <limits>
#include <numeric>

namespace cem::interpreter {

void OperandStack::shape(std::initializer_list<std::int64_t> sizes) {
  const auto hasSize = [](std::int64_t size, const Value& value) { return value.size == size; };
  if (sizes.size() <= values_.size() && std::equal(sizes.begin(), sizes.end(), values_.rbegin(), hasSize))
    return;

  const std::int64_t total = std::accumulate(sizes.begin(), sizes.end(), std::int64_t{0});
  Provenance popped;
  if (total > depth()) {
    // Only a dynamic routine has more on its stack than the translator knows of.
    flush();
    const Slot home = pushResult(total);
    popped = code_.emitPoppedTags(home, total);
    code_.emitOpaque(popHandler(), {.result = home, .constant = total});
  }
  const Slot end = pointer() + total;
  for (std::size_t position = 0; position < values_.size() && at(position).home < end; ++position)
    settle(position);
  while (pointer() < end) values_.pop_back();
  if (const std::int64_t rest = pointer() - end; rest > 0) push(Value::inSlot(rest, end));
  for (std::size_t count = sizes.size(); count > 0; --count) {
    const std::int64_t size = std::data(sizes)[count - 1];
    push(Value::inSlot(size, pointer() - size));
    if (isScalarSize(size)) setProvenance(0, popped);
  }
}

Slot OperandStack::lowestWanted() const {
  Slot lowest = firstLocal_;
  for (const Value& value : values_)
    lowest = std::min({lowest, value.base.value_or(lowest), value.index.value_or(lowest)});
  return lowest;
}

void OperandStack::push(Value value) {
  value.home = pointer() - value.size;
  lowest_ = std::min(lowest_, value.home);
  values_.push_back(value);
}

Slot OperandStack::pushResult(std::int64_t size) {
  const Slot home = pointer() - size;
  settleReaders(home, home + size, values_.size(), nullptr);
  push(Value::inSlot(size, home));
  return home;
}

Value OperandStack::pop() {
  assert(!values_.empty() && "shape() comes before pop()");
  const Value value = values_.back();
  values_.pop_back();
  return value;
}

void OperandStack::discard(std::int64_t size) {
  while (!values_.empty() && at(0).size <= size) size -= pop().size;
  if (size == 0) return;
  if (values_.empty()) {
    code_.emit(discardHandler(), {.constant = size});
  } else {
    shape({size});
    pop();
  }
}

void OperandStack::duplicate(std::int64_t size) {
  shape({size});
  if (readsStack(at(0)) || at(0).termCount() > 1) settle(0);
  push(at(0));
}

void OperandStack::exchange(std::int64_t size) {
  shape({size, size});
  if (readsStack(at(0)) && readsStack(at(1))) {
    // The lower value makes way by moving above the top.
    settle(1);
    settle(0);
    push(at(1));
    settle(0);
  } else {
    // A value may be computed from the homes above its own, but from one below only if that is settled.
    if (readsStack(at(1))) makeSlot(1);
    push(at(1));
    if (readsStack(at(0))) settle(0);
  }
  const Value lower = pop();
  const Value upper = pop();
  pop();
  push(upper);
  push(lower);
}

/// Has the operation that computed the top value write to `slot` instead, which copies of the value then
/// read.
bool OperandStack::redirectInto(Slot slot) {
  const Value top = at(0);
  if (!top.isSlot() || !readsStack(top)) return false;
  const Slot source = top.base.value_or(0);
  const auto isCopy = [&](const Value& value) {
    return value.isSlot() && value.base == source && value.size == top.size;
  };
  const auto objects = [&](const Value& value) {
    return value.reads(slot, slot + top.size) || (value.reads(source, source + top.size) && !isCopy(value));
  };
  if (std::ranges::any_of(values_, objects) || !code_.redirectResult(top, slot)) return false;
  for (Value& value : values_) {
    if (isCopy(value)) value.base = slot;
  }
  return true;
}

void OperandStack::popInto(Slot slot, std::int64_t size) {
  if (size != at(0).size) {
    // Arithmetic has no operation that narrow, or none that leaves the rest of the slot alone.
    simplify(0);
    values_.back() = at(0).truncated(size);
  } else if (redirectInto(slot)) {
    pop();
    return;
  }

  const Value stored = pop();
  // In `(x = a * 2 + 1) < n`, the sum is computed once.
  if (!stored.isConstant() && !stored.isSlot() && !values_.empty() && at(0).isSameSum(stored) &&
      !stored.provenance.hasBounds()) {
    popInto(slot, size);
    push(Value::inSlot(size, slot));
    return;
  }

  // After `x += n`, a value that was x is x - n. So `*p++` needs no copy of p.
  const bool steps = stored.base == slot && !stored.index && isScalarSize(size);
  for (std::size_t index = 0; index < values_.size(); ++index) {
    if (!values_[index].reads(slot, slot + size)) continue;
    if (steps && values_[index].base == slot && !values_[index].index && values_[index].size == size)
      continue;
    settleValue(index);
  }
  for (Value& value : values_) {
    if (value.reads(slot, slot + size))
      value = value.plus(static_cast<std::int64_t>(-std::uint64_t(stored.offset)));
  }
  code_.emitValue(slot, stored);
}

void OperandStack::simplify(std::size_t position) {
  if (!at(position).isConstant()) makeSlot(position);
}

void OperandStack::makeSlot(std::size_t position) {
  if (!at(position).isSlot()) settle(position);
}

void OperandStack::settleLocals(std::size_t kept) {
  settleReaders(firstLocal_, std::numeric_limits<Slot>::max(), values_.size() - kept, nullptr);
}

void OperandStack::flush(std::size_t kept) {
  const std::size_t count = values_.size() - kept;
  for (std::size_t index = 0; index < count; ++index) settleValue(index);
  if (!isDynamic_ || count == 0) return;

  const Slot last = values_[count - 1].home;
  code_.emitPushedTags(std::span(values_).first(count), last, top_ - last);
  code_.emit(pushHandler(), {.left = last, .constant = top_ - last});
  // The kept values stay where they are, which is now above their homes.
  for (std::size_t index = count; index < values_.size(); ++index) {
    if (readsStack(values_[index])) settleValue(index);
    values_[index].home += top_ - last;
  }
  values_.erase(values_.begin(), values_.begin() + static_cast<std::ptrdiff_t>(count));
}

void OperandStack::reset(std::int64_t bytes) {
  values_.clear();
  if (bytes > 0) pushResult(bytes);
}

void OperandStack::addPadding(std::int64_t padding) {
  // A value that reads a home above its own could not wait until the values above it have moved.
  for (std::size_t index = 0; index < values_.size(); ++index) {
    if (values_[index].reads(lowest_, values_[index].home)) settleValue(index);
  }
  moveHomes(-padding);
  for (std::size_t position = 0; position < values_.size(); ++position) settle(position);
}

void OperandStack::moveHomes(std::int64_t distance) {
  top_ += distance;
  for (Value& value : values_) value.home += distance;
  lowest_ = std::min(lowest_, pointer());
}

void OperandStack::settleValue(std::size_t index) {
  Value& value = values_[index];
  if (value.isAtHome()) return;
  settleReaders(value.home, value.home + value.size, values_.size(), &value);
  code_.emitValue(value.home, value);
  value = {.size = value.size, .base = value.home, .home = value.home, .provenance = value.provenance};
}

void OperandStack::settleReaders(Slot from, Slot to, std::size_t count, const Value* except) {
  for (std::size_t index = 0; index < count; ++index) {
    if (&values_[index] != except && values_[index].reads(from, to)) settleValue(index);
  }
}

}  // namespace cem::interpreter
