// Chooses the order in which blocks are written. A jump to the next block costs nothing, so blocks are
// linked into chains in which each falls into the next. The links that matter most are made first.

#include <algorithm>
#include <numeric>

#include "em/optimiser/passes.h"

namespace cem::em::optimiser {
namespace {

class BlockChains {
 public:
  explicit BlockChains(const FlowGraph& graph)
      : blocks_(graph.blocks),
        follower_(blocks_.size(), noBlock),
        isFollower_(blocks_.size()),
        otherEnd_(blocks_.size()),
        place_(blocks_.size()) {
    std::iota(otherEnd_.begin(), otherEnd_.end(), 0);
    for (BlockId id = 0; id < blocks_.size(); ++id) {
      if (!blocks_[id].isRemoved) sourceOrder_.push_back(id);
    }
    std::ranges::sort(sourceOrder_, {}, [&](BlockId id) { return std::pair(blocks_[id].rank, id); });
    for (std::size_t place = 0; place < sourceOrder_.size(); ++place) place_[sourceOrder_[place]] = place;
  }

  std::vector<BlockId> order() {
    for (const BlockId id : std::vector(sourceOrder_.rbegin(), sourceOrder_.rend())) invertLoopEndingAt(id);
    for (const BlockId id : sourceOrder_) {
      if (place_[id] + 1 < sourceOrder_.size()) linkIfSuccessor(id, sourceOrder_[place_[id] + 1]);
    }
    for (const BlockId id : sourceOrder_) {
      if (blocks_[id].next != noBlock) link(id, blocks_[id].next);
      if (blocks_[id].branches()) link(id, blocks_[id].branchTarget());
    }

    std::vector<BlockId> result;
    for (const BlockId head : sourceOrder_) {
      if (isFollower_[head]) continue;
      for (BlockId id = head; id != noBlock; id = follower_[id]) result.push_back(id);
    }
    return result;
  }

 private:
  /// A jump back to a test that can leave the loop becomes a fall into that test, which then falls out.
  void invertLoopEndingAt(BlockId last) {
    const BlockId test = blocks_[last].next;
    if (!blocks_[last].goesOn() || place_[test] >= place_[last] || !blocks_[test].branches()) return;
    if (place_[last] + 1 == sourceOrder_.size() || isFollower_[test]) return;
    if (linkIfSuccessor(test, sourceOrder_[place_[last] + 1])) link(last, test);
  }

  bool linkIfSuccessor(BlockId from, BlockId to) {
    const Block& block = blocks_[from];
    return (block.next == to || (block.branches() && block.branchTarget() == to)) && link(from, to);
  }

  bool link(BlockId from, BlockId to) {
    if (follower_[from] != noBlock || isFollower_[to] || otherEnd_[from] == to) return false;
    follower_[from] = to;
    isFollower_[to] = true;
    const BlockId head = otherEnd_[from];
    const BlockId tail = otherEnd_[to];
    otherEnd_[head] = tail;
    otherEnd_[tail] = head;
    return true;
  }

  const std::vector<Block>& blocks_;
  std::vector<BlockId> sourceOrder_;
  std::vector<BlockId> follower_;
  std::vector<bool> isFollower_;
  std::vector<BlockId> otherEnd_;   ///< For a block at either end of a chain.
  std::vector<std::size_t> place_;  ///< In the source order.
};

}  // namespace

std::vector<BlockId> orderBlocks(const FlowGraph& graph) { return BlockChains(graph).order(); }

}  // namespace cem::em::optimiser
