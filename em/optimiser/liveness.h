#pragma once

#include <vector>

#include "em/optimiser/flow_graph.h"

namespace cem::em::optimiser {

/// A set of variables that is quick to change and to walk.
class VariableSet {
 public:
  explicit VariableSet(std::size_t slotCount) : placeOf_(slotCount, absent) {}

  [[nodiscard]] bool contains(SlotId variable) const { return placeOf_[variable] != absent; }
  [[nodiscard]] const std::vector<SlotId>& members() const { return members_; }
  void insert(SlotId variable);
  void erase(SlotId variable);
  void clear();

 private:
  static constexpr std::size_t absent = ~std::size_t{0};

  std::vector<SlotId> members_;
  std::vector<std::size_t> placeOf_;
};

/// Which variables hold a value that may still be read.
class Liveness {
 public:
  explicit Liveness(const FlowGraph& graph);

  /// In rising order.
  [[nodiscard]] const std::vector<SlotId>& atEntry(BlockId block) const { return atEntry_[block]; }
  /// Makes `live` the set at the end of the block.
  void findAtExit(const Block& block, VariableSet& live) const;

 private:
  const FlowGraph& graph_;
  std::vector<std::vector<SlotId>> atEntry_;
};

/// Takes `live` from after the instruction to before it.
void stepBack(const Instruction& instruction, VariableSet& live);

}  // namespace cem::em::optimiser
