#pragma once

#include <set>

#include "em/procedure.h"
#include "targets/llvm/operand_stack.h"

namespace cem::native {

/// Turns a procedure's labels into basic blocks, and the operands that cross them into phi nodes.
/// Code is translated only once an edge has reached it, so dead code is left out.
class ControlFlow {
 public:
  ControlFlow(Builder& builder, OperandStack& stack, const em::Procedure& procedure);

  /// Notes an edge from the current block, with the present operands. The caller adds the branch.
  BasicBlock* edgeTo(em::LabelId label);
  [[nodiscard]] std::size_t indexOf(em::LabelId label) const { return targets_.at(label).index; }
  /// Moves the builder and the stack to the earliest label that is reached and not yet translated, and gives
  /// its index in the code.
  std::optional<std::size_t> enterNextLabel();

 private:
  struct Edge {
    BasicBlock* from = nullptr;
    std::vector<StackEntry> operands;
  };

  struct Target {
    std::size_t index = 0;
    std::size_t possibleEdges = 0;
    BasicBlock* block = nullptr;
    bool isEntered = false;
    std::vector<Edge> edges;           ///< Those that came before it was entered.
    std::vector<StackEntry> operands;  ///< What its code starts with.
  };

  /// The entry that stands for one position of the stack on all of the edges.
  StackEntry merge(const Target& target, std::size_t position);
  /// Gives the target's phi nodes the present operands, and consumes them.
  void feed(const Target& target);

  Builder& builder_;
  OperandStack& stack_;
  std::map<em::LabelId, Target> targets_;
  std::set<std::pair<std::size_t, em::LabelId>> waiting_;
};

}  // namespace cem::native
