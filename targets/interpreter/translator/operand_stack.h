#pragma once

#include <cstdint>
#include <initializer_list>
#include <vector>

#include "targets/interpreter/translator/code_builder.h"
#include "targets/interpreter/translator/value.h"

namespace cem::interpreter {

/// EM's operand stack as the translator sees it. Each value has a home in the frame, where EM would have
/// pushed it, but is settled there only when that cannot be avoided: at a label or a call, or before
/// something that it is computed from changes.
///
/// In a dynamic routine the homes are only scratch space, which holds the top of the stack between labels.
/// The rest lies below the frame, and is moved by operations.
///
/// Positions count from the top, which is 0.
class OperandStack {
 public:
  /// The homes lie below the slot `top`.
  OperandStack(CodeBuilder& code, Slot top, bool isDynamic)
      : code_(code), firstLocal_(top), top_(top), lowest_(top), isDynamic_(isDynamic) {}

  /// The slot at which EM's stack pointer would be.
  [[nodiscard]] Slot pointer() const { return values_.empty() ? top_ : values_.back().home; }
  [[nodiscard]] std::int64_t depth() const { return top_ - pointer(); }
  [[nodiscard]] Slot lowestSlot() const { return lowest_; }
  /// No value is computed from a slot below this one.
  [[nodiscard]] Slot lowestWanted() const;
  [[nodiscard]] bool readsStack(const Value& value) const { return value.reads(lowest_, firstLocal_); }

  /// Makes the values on top have these sizes, top first, by splitting or joining them.
  void shape(std::initializer_list<std::int64_t> sizes);
  [[nodiscard]] const Value& at(std::size_t position) const { return values_[values_.size() - 1 - position]; }
  [[nodiscard]] std::size_t count() const { return values_.size(); }
  void setProvenance(std::size_t position, const Provenance& provenance) {
    values_[values_.size() - 1 - position].provenance = provenance;
  }
  void push(Value value);
  /// Pushes a value that the next operation computes, and gives the slot for it.
  Slot pushResult(std::int64_t size);
  Value pop();
  void discard(std::int64_t size);
  void duplicate(std::int64_t size);
  void exchange(std::int64_t size);
  /// Pops a value into a local or a parameter.
  void popInto(Slot slot, std::int64_t size);

  /// Makes a value a slot or a constant.
  void simplify(std::size_t position);
  void makeSlot(std::size_t position);
  void settle(std::size_t position) { settleValue(values_.size() - 1 - position); }
  /// Settles what a store through a pointer could change, but for `kept` values on top.
  void settleLocals(std::size_t kept);
  /// Puts all but `kept` values where code that is reached by a jump or a call expects them.
  void flush(std::size_t kept = 0);
  /// Starts afresh, as at a label, with `bytes` on the stack.
  void reset(std::int64_t bytes);

  /// Settles every value `padding` bytes below its home, until `removePadding`.
  void addPadding(std::int64_t padding);
  void removePadding() { moveHomes(firstLocal_ - top_); }

 private:
  void settleValue(std::size_t index);
  void settleReaders(Slot from, Slot to, std::size_t count, const Value* except);
  void moveHomes(std::int64_t distance);
  bool redirectInto(Slot slot);

  CodeBuilder& code_;
  std::vector<Value> values_;
  Slot firstLocal_;
  Slot top_;
  Slot lowest_;
  bool isDynamic_;
};

}  // namespace cem::interpreter
