#pragma once

// What the walk in flow.cpp knows of local variables: which have no value yet, and which point at something
// that is gone.

#include <vector>

#include "sema/lint/checks.h"
#include "sema/lint/flow_state.h"

namespace cem {

/// The variable in `array + index`, or null.
const Expr* arrayIndexedBy(const Expr& pointer);
/// The variable that a call can only read, or must read first, through that argument. Null if there is none.
const Expr* objectReadThrough(const CallExpr& call, std::size_t index);

class VariableFlow {
 protected:
  struct Finding {
    const Expr* object;
    VariableSet bit;
    bool isCertain;
  };

  VariableFlow(LintContext& lint, const Function& function) : lint_(lint), function_(function) {}

  [[nodiscard]] VariableSet watchedBits() const {
    return static_cast<VariableSet>(lowMask(static_cast<unsigned>(watched_.size())));
  }

  void watch(const Symbol& symbol);
  /// Takes a variable, or a member of one.
  void read(const Expr& object) {
    if (((~state_.maybeSet | state_.missed) & ~settled_) != 0 && state_.isReachable) readSuspect(object);
  }
  /// An update does not give a first value.
  void change(const Expr& object, bool givesValue = true);
  void release(const Symbol& pointer);
  /// A null `value` stands for one that is not known.
  void pointAt(const Symbol& pointer, const Expr* value);
  void usePointer(const Expr& pointer) {
    if (state_.freed != 0 || state_.dangling != nullptr) useSuspectPointer(pointer);
  }
  void endBlock(const BlockStmt& block);
  void reportFindings();

  LintContext& lint_;
  const Function& function_;
  FlowState state_ = FlowState::unknown();
  /// Those in scope that began without a value, by their bit. A small struct has a bit for each member.
  std::vector<const Symbol*> watched_;
  VariableSet settled_ = 0;  ///< No more is said of these.
  VariableSet set_ = 0;      ///< Since the innermost choice or loop began.
  VariableSet carried_ = 0;  ///< Missed before the innermost choice.
  VariableSet excused_ = 0;  ///< Only a certain finding counts for these.
  std::vector<Finding> findings_;
  ChangeTimes changes_;
  std::uint32_t clock_ = 0;
  unsigned loopDepth_ = 0;

 private:
  [[nodiscard]] VariableSet bitsOf(const Expr& object) const;
  [[nodiscard]] VariableSet freedBitOf(const Symbol* pointer) const;
  void readSuspect(const Expr& object);
  void useSuspectPointer(const Expr& pointer);

  std::vector<const Symbol*> released_;  ///< By their bit in `FlowState::freed`.
  /// The latest pointer to be given the address of a variable of a block further in, and that variable.
  const Symbol* outerPointer_ = nullptr;
  const Symbol* innerVariable_ = nullptr;
};

}  // namespace cem
