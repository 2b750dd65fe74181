// A variable is live where some path leads to a load of it without passing a store. So the search starts at
// each load and walks backwards until it meets a store.

#include "em/optimiser/liveness.h"

namespace cem::em::optimiser {

void VariableSet::insert(SlotId variable) {
  if (contains(variable)) return;
  placeOf_[variable] = members_.size();
  members_.push_back(variable);
}

void VariableSet::erase(SlotId variable) {
  if (!contains(variable)) return;
  members_[placeOf_[variable]] = members_.back();
  placeOf_[members_.back()] = placeOf_[variable];
  members_.pop_back();
  placeOf_[variable] = absent;
}

void VariableSet::clear() {
  for (const SlotId variable : members_) placeOf_[variable] = absent;
  members_.clear();
}

/// Walks back from each variable's reads, as far as the blocks that write it.
Liveness::Liveness(const FlowGraph& graph) : graph_(graph), atEntry_(graph.blocks.size()) {
  // By variable, the blocks whose first access to it is a read, and those where it is a write.
  std::vector<std::vector<BlockId>> readers(graph.slots.size());
  std::vector<std::vector<BlockId>> writers(graph.slots.size());
  std::vector<BlockId> lastSeenIn(graph.slots.size(), noBlock);
  for (BlockId id = 0; id < graph.blocks.size(); ++id) {
    for (const Instruction& instruction : graph.blocks[id].code) {
      const SlotId variable = instruction.variable();
      if (variable == 0 || std::exchange(lastSeenIn[variable], id) == id) continue;
      (instruction.storesVariable() ? writers : readers)[variable].push_back(id);
    }
  }

  const std::vector<std::vector<BlockId>> predecessors = graph.predecessors();
  std::vector<SlotId> settledFor(graph.blocks.size());
  for (SlotId variable = 1; variable < graph.slots.size(); ++variable) {
    for (const BlockId writer : writers[variable]) settledFor[writer] = variable;
    std::vector<BlockId>& pending = readers[variable];
    while (!pending.empty()) {
      const BlockId id = pending.back();
      pending.pop_back();
      if (std::exchange(settledFor[id], variable) == variable) continue;
      atEntry_[id].push_back(variable);
      pending.insert(pending.end(), predecessors[id].begin(), predecessors[id].end());
    }
  }
}

void Liveness::findAtExit(const Block& block, VariableSet& live) const {
  live.clear();
  graph_.forEachSuccessor(block, [&](BlockId successor) {
    for (const SlotId variable : atEntry_[successor]) live.insert(variable);
  });
}

void stepBack(const Instruction& instruction, VariableSet& live) {
  if (instruction.storesVariable()) live.erase(instruction.variable());
  if (instruction.loadsVariable()) live.insert(instruction.variable());
}

}  // namespace cem::em::optimiser
