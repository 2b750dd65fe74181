#pragma once

#include <cassert>
#include <vector>

#include "em/lower/unit.h"

namespace cem::lower {

/// The instructions of the procedure being lowered. Those that control cannot reach are dropped.
class Code {
 public:
  /// Sema has numbered its own labels up to `labelCount`.
  void start(std::uint32_t labelCount) {
    count_ = 0;
    isLabelUsed_.assign(labelCount + 1, 0);
    isReachable_ = true;
  }

  [[gnu::always_inline]] void add(const Line& line) {
    if (!isReachable_) return;
    // Unlike push_back, this is small enough to be inlined at every instruction.
    if (count_ == lines_.size()) [[unlikely]]
      grow();
    lines_[count_++] = line;
  }
  /// For a message that must keep its partner.
  void addAnyway(const Line& line) {
    const bool wasReachable = std::exchange(isReachable_, true);
    add(line);
    isReachable_ = wasReachable;
  }
  void emit(Opcode opcode) { add({opcode, OperandKind::None, 0, 0}); }
  void emit(Opcode opcode, std::integral auto value) {
    add({opcode, OperandKind::Integer, 0, static_cast<std::int64_t>(value)});
  }
  void emitData(Opcode opcode, SymbolId symbol, std::int64_t offset = 0) {
    add({opcode, OperandKind::Data, symbol, offset});
  }
  void emitProcedure(Opcode opcode, SymbolId symbol) { add({opcode, OperandKind::Procedure, symbol, 0}); }

  /// For an instruction after which control does not go on.
  void endWith(Opcode opcode, std::uint64_t size) {
    emit(opcode, size);
    isReachable_ = false;
  }

  LabelId newLabel() {
    isLabelUsed_.push_back(0);
    return static_cast<LabelId>(isLabelUsed_.size() - 1);
  }
  Operand use(LabelId label) {
    assert(label < isLabelUsed_.size());
    if (isReachable_) isLabelUsed_[label] = 1;
    return Operand::label(label);
  }
  void branch(Opcode opcode, LabelId label) { add({opcode, OperandKind::Label, 0, use(label).value}); }
  void jump(LabelId label) {
    branch(Opcode::Bra, label);
    isReachable_ = false;
  }

  /// Places a label that only earlier code jumps to.
  void place(LabelId label) {
    assert(label < isLabelUsed_.size());
    if (isLabelUsed_[label] != 0) placeEntry(label);
  }
  /// Places a label that later code may jump to.
  void placeEntry(LabelId label) {
    const bool followsOwnJump =
        !isReachable_ && lines().back() == Line{Opcode::Bra, OperandKind::Label, 0, label};
    if (followsOwnJump) --count_;
    isReachable_ = true;
    add({Opcode::Label, OperandKind::Label, 0, label});
  }

  [[nodiscard]] bool isReachable() const { return isReachable_; }
  [[nodiscard]] std::span<const Line> lines() const { return {lines_.data(), count_}; }

 private:
  /// It fills only a page at a time, so that what the vector holds in reserve stays untouched.
  [[gnu::noinline]] void grow() { lines_.resize(count_ + 256); }

  std::vector<Line> lines_;
  std::size_t count_ = 0;
  std::vector<std::uint8_t> isLabelUsed_;
  bool isReachable_ = true;
};

}  // namespace cem::lower
