#pragma once

// What the walk in flow.cpp knows of local variables: which have no value yet, and which point at something
// that is gone.

#include <vector>

#include "sema/lint/checks.h"
#include "sema/lint/flow_state.h"

namespace cem {

class VariableFlow {
 protected:
  struct Finding {
    const Expr* variable;
    VariableSet bit;
    bool isCertain;
  };

  VariableFlow(LintContext& lint, const Function& function) : lint_(lint), function_(function) {}

  [[nodiscard]] VariableSet watchedBits() const {
    return static_cast<VariableSet>(lowMask(static_cast<unsigned>(watched_.size())));
  }

  void watch(const Symbol& symbol);
  void read(const Expr& variable) {
    if (((~state_.maybeSet | state_.missed) & ~settled_) != 0 && state_.isReachable) readSuspect(variable);
  }
  /// An update does not give a first value.
  void change(const Symbol* symbol, bool givesValue = true);
  /// A null `value` stands for one that is not known.
  void pointAt(const Symbol& pointer, const Expr* value);
  void usePointer(const Expr& pointer) {
    if (state_.freed != nullptr || state_.dangling != nullptr) useSuspectPointer(pointer);
  }
  void endBlock(const BlockStmt& block);
  void reportFindings();

  LintContext& lint_;
  const Function& function_;
  FlowState state_ = FlowState::unknown();
  std::vector<const Symbol*> watched_;  ///< Those in scope that began without a value, by their bit.
  VariableSet settled_ = 0;             ///< No more is said of these.
  VariableSet set_ = 0;                 ///< Since the innermost choice or loop began.
  VariableSet carried_ = 0;             ///< Missed before the innermost choice.
  VariableSet excused_ = 0;             ///< Only a certain finding counts for these.
  std::vector<Finding> findings_;
  ChangeTimes changes_;
  std::uint32_t clock_ = 0;
  unsigned loopDepth_ = 0;

 private:
  [[nodiscard]] VariableSet bitOf(const Symbol* symbol) const;
  void readSuspect(const Expr& variable);
  void useSuspectPointer(const Expr& pointer);

  /// The latest pointer to be given the address of a variable of a block further in, and that variable.
  const Symbol* outerPointer_ = nullptr;
  const Symbol* innerVariable_ = nullptr;
};

}  // namespace cem
