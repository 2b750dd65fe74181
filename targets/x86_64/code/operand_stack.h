#pragma once

// EM's stack, as it will be when the code so far has run. It holds descriptions, so `lol`, `loc`, `adp` and
// `loi` emit nothing, and end up as the operands of the instruction that uses them. The price is that a
// description can go out of date: before code changes memory or a variable, the values that read it are
// computed.
//
// A temporary register belongs to one value. Nothing is ever freed: a register is in use if a value on the
// stack holds it, or if the present instruction has popped or allocated it.

#include <vector>

#include "targets/x86_64/code/frame.h"
#include "targets/x86_64/code/moves.h"

namespace cem::x86_64 {

class OperandStack {
 public:
  OperandStack(Assembler& code, Frame& frame) : code_(code), frame_(frame) {}

  void startProcedure();
  void startInstruction() {
    pinned_ = 0;
    if (values_.empty()) frame_.releaseSpills();
  }

  /// Inlined, it builds the value where it is to lie. To copy one that was just built would stall the
  /// processor.
  [[gnu::always_inline]] void push(const Value& value) {
    if (values_.size() == room_.size()) [[unlikely]]
      grow();
    held_ |= value.place.registers();
    values_ = {room_.data(), values_.size() + 1};
    values_.back() = value;
  }
  Value pop() {
    if (values_.empty()) decline("an instruction that lacks an operand");
    const Value value = values_.back();
    values_ = values_.first(values_.size() - 1);
    held_ &= ~value.place.registers();
    pinned_ |= value.place.registers();
    return value;
  }
  Value pop(std::uint32_t size) {
    const Value value = pop();
    if (value.size != size) decline("an operand that is taken in parts");
    return value;
  }
  std::int64_t popConstant();
  /// Pops a pointer, and gives the memory at that distance from it.
  Place popPointee(std::int64_t distance = 0) { return pointee(pop(pointerSize), distance); }
  void duplicate(std::uint32_t size);
  void exchange(std::uint32_t size);
  [[nodiscard]] bool isEmpty() const { return values_.empty(); }
  [[nodiscard]] bool isTopConstant() const { return !values_.empty() && values_.back().isConstant(); }

  // A popped value in the form that an instruction takes. Only a temporary may be changed.
  Register inRegister(const Value& value) {
    return value.isInGeneral() ? value.place.base : inTemporary(value);
  }
  Register inTemporary(const Value& value);
  Place asOperand(const Value& value) {
    return value.isWhole() && !value.isInVector() ? value.place : inTemporary(value);
  }
  Register inVectorTemporary(const Value& value);
  Place asVectorOperand(const Value& value) {
    return value.isWhole() && !value.isInGeneral() ? value.place : inVectorTemporary(value);
  }
  Place inMemory(const Value& value) {
    return value.isWhole() && value.isInMemory() ? value.place : spilled(value).place;
  }
  Place pointee(const Value& pointer, std::int64_t distance = 0);
  [[nodiscard]] bool isTemporary(const Value& value) const {
    return value.place.isRegister && (value.place.registers() & temporaries_) != 0;
  }

  Register allocate() { return allocateAmong(generalTemporaries); }
  Register allocateVector() { return allocateAmong(~generalTemporaries); }
  /// Takes registers for an instruction that needs just those. Call it before its operands are popped.
  void reserve(RegisterSet registers);
  /// Room in the frame for a result.
  Value newSpill(std::uint32_t size) {
    return Value::in(frame_.spillRoom(size), size, Value::Writer::Nothing);
  }
  Value spilled(const Value& value);
  /// The same value, read now.
  Value computed(const Value& value);

  void beforeStore() {
    if (!values_.empty()) protectFromStore();
  }
  void beforeAssignment(const Slot& variable) {
    if (!values_.empty()) protectFromAssignment(variable);
  }
  void beforeCall();

  // Values can wait on the stack while control forks and joins, inside `?:`, `&&` and `||`. These keep the
  // flags.
  void beforeBranch(em::LabelId label) {
    if (!values_.empty()) conformTo(label, false);
  }
  /// Control does not go on after it.
  void beforeJump(em::LabelId label);
  void atLabel(em::LabelId label) {
    if (!joins_.empty()) adoptJoin(label);
  }

 private:
  static constexpr RegisterSet generalTemporaries = setOf(Rax, Rcx, Rdx, Rsi, Rdi, R8, R9, R10);
  static constexpr RegisterSet vectorTemporaries = setOf(Xmm0, Xmm1, Xmm2, Xmm3, Xmm4, Xmm5, Xmm6, Xmm7);

  /// The stack that a label expects: `count` of `joinValues_`.
  struct Join {
    em::LabelId label;
    std::size_t first;
    std::size_t count;
    std::uint64_t spillBytes;
  };

  [[nodiscard]] RegisterSet freeAmong(RegisterSet kind) const {
    return kind & temporaries_ & ~(held_ | pinned_);
  }
  [[gnu::noinline]] void grow() { room_.resize((2 * room_.size()) + 16); }
  Register allocateAmong(RegisterSet kind);
  void replace(Value& entry, const Value& value);
  void detach(Value& entry);
  void protectFromStore();
  void protectFromAssignment(const Slot& variable);
  void conformTo(em::LabelId label, bool mayCarryResult);
  void adoptJoin(em::LabelId label);

  Assembler& code_;
  Frame& frame_;
  std::vector<Value> room_;
  std::span<Value> values_;      ///< The start of the room.
  RegisterSet temporaries_ = 0;  ///< Those that hold no variable.
  RegisterSet held_ = 0;
  RegisterSet pinned_ = 0;
  std::vector<Join> joins_;  ///< Of labels that are still to come.
  std::vector<Value> joinValues_;
};

}  // namespace cem::x86_64
