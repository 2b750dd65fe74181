// Tidies the graph after other passes: a jump to an empty block goes to where that block leads, blocks that
// nothing reaches are dropped, and a block is joined to the only one that enters it.

#include <algorithm>

#include "em/optimiser/passes.h"

namespace cem::em::optimiser {
namespace {

/// For each block, the first one from there on that does something. An endless empty loop ends at one of its
/// blocks.
std::vector<BlockId> finalTargets(const FlowGraph& graph) {
  std::vector<BlockId> targets(graph.blocks.size(), noBlock);
  std::vector<BlockId> path;
  for (BlockId first = 0; first < targets.size(); ++first) {
    BlockId id = first;
    for (; targets[id] == noBlock; id = graph.blocks[id].next) {
      targets[id] = id;
      if (!graph.blocks[id].code.empty() || graph.blocks[id].next == noBlock) break;
      path.push_back(id);
    }
    for (const BlockId passed : path) targets[passed] = targets[id];
    path.clear();
  }
  return targets;
}

bool threadJumps(FlowGraph& graph) {
  const std::vector<BlockId> targets = finalTargets(graph);
  bool hasChanged = false;
  for (Block& block : graph.blocks) {
    if (block.next != noBlock) block.next = targets[block.next];
    if (!block.branches()) continue;
    Instruction& branch = block.code.back();
    branch.value = targets[block.branchTarget()];
    if (block.branchTarget() == block.next) {
      branch = graph.target.instruction(Opcode::Asp, branch.effect.popped, branch.position);
      hasChanged = true;
    }
  }
  for (CaseTable& table : graph.tables) {
    for (BlockId& target : table.targets) target = targets[target];
  }
  return hasChanged;
}

void removeBlock(Block& block) {
  block = {};
  block.isRemoved = true;
}

/// By block, the edges that enter it from blocks that can run. Each way in from outside counts too.
std::vector<std::uint32_t> countEntries(const FlowGraph& graph) {
  std::vector<std::uint32_t> entries(graph.blocks.size());
  std::vector<BlockId> pending;
  const auto enter = [&](BlockId id) {
    if (entries[id]++ == 0) pending.push_back(id);
  };
  enter(0);
  for (const CaseTable& table : graph.tables) {
    if (table.isForGoto) std::ranges::for_each(table.targets, enter);
  }
  while (!pending.empty()) {
    const BlockId id = pending.back();
    pending.pop_back();
    graph.forEachSuccessor(graph.blocks[id], enter);
  }
  return entries;
}

}  // namespace

bool simplifyFlow(FlowGraph& graph) {
  bool hasChanged = threadJumps(graph);
  const std::vector<std::uint32_t> entries = countEntries(graph);
  for (BlockId id = 0; id < graph.blocks.size(); ++id) {
    Block& block = graph.blocks[id];
    if (entries[id] == 0) removeBlock(block);
    while (block.goesOn() && entries[block.next] == 1 && block.next != id) {
      Block& successor = graph.blocks[block.next];
      block.code.insert(block.code.end(), successor.code.begin(), successor.code.end());
      block.next = successor.next;
      block.likelihood = successor.likelihood;
      removeBlock(successor);
      hasChanged = true;
    }
  }
  return hasChanged;
}

}  // namespace cem::em::optimiser
