// Where two blocks end with the same instructions and go on to the same place, one of them can jump into the
// other's ending. Sorting the blocks by their code, read backwards, puts such blocks next to each other.

#include <algorithm>
#include <tuple>

#include "em/optimiser/passes.h"
#include "em/optimiser/size_estimate.h"

namespace cem::em::optimiser {
namespace {

/// Instructions with equal keys can stand for each other, and their messages stay true.
auto keyOf(const Instruction& instruction) {
  return std::tuple(instruction.opcode, instruction.kind, instruction.index, instruction.value,
                    instruction.notes, instruction.position);
}

/// Whether a label may stand before `code[index]`, where the stack holds `depth` bytes.
bool canCutAt(const Code& code, std::size_t index, std::int64_t depth, const Target& target) {
  if (depth != 0 && !target.favoursSize) return false;
  const Opcode opcode = code[index].opcode;
  if (opcode == Opcode::Lfr || opcode == Opcode::Lor) return false;
  if (index == 0) return true;
  const Instruction& before = code[index - 1];
  if (before.isCall()) return opcode != Opcode::Asp;
  // Back ends fold these into the instruction that uses them.
  const bool isComparison =
      infoOf(before.opcode).pushes == "w" && mnemonicOf(before.opcode).starts_with("cm");
  const bool isAddress = before.opcode == Opcode::Lal || before.opcode == Opcode::Adp;
  return !isComparison && !(isAddress && (opcode == Opcode::Loi || opcode == Opcode::Sti));
}

struct CommonTail {
  std::size_t length = 0;
  std::int64_t saving = 0;
  BlockId kept = noBlock;
  BlockId dropped = noBlock;
};

/// Finds and joins tails in rounds. In each round a block takes part in one join, or is a whole shared tail.
class TailSharer {
 public:
  explicit TailSharer(FlowGraph& graph) : graph_(graph) {}

  bool run() {
    std::vector<CommonTail> tails = findTails();
    std::ranges::sort(
        tails, {}, [](const CommonTail& tail) { return std::tuple(-tail.saving, tail.kept, tail.dropped); });
    std::vector<bool> isTouched(graph_.blocks.size());
    for (const CommonTail& tail : tails) {
      if (isTouched[tail.kept] || isTouched[tail.dropped]) continue;
      isTouched[tail.kept] = isTouched[tail.dropped] = true;
      join(tail);
    }
    return !tails.empty();
  }

 private:
  /// Sorts the blocks by what follows them and by their code read backwards, so that like tails are
  /// neighbours.
  std::vector<CommonTail> findTails() {
    std::vector<BlockId> ids;
    for (BlockId id = 0; id < graph_.blocks.size(); ++id) {
      if (!graph_.blocks[id].code.empty()) ids.push_back(id);
    }
    std::ranges::sort(ids, [&](BlockId one, BlockId other) {
      const Block& left = graph_.blocks[one];
      const Block& right = graph_.blocks[other];
      if (left.next != right.next) return left.next < right.next;
      return std::ranges::lexicographical_compare(left.code.rbegin(), left.code.rend(), right.code.rbegin(),
                                                  right.code.rend(), {}, keyOf, keyOf);
    });
    std::vector<CommonTail> tails;
    for (std::size_t index = 1; index < ids.size(); ++index) {
      const CommonTail tail = bestTailOf(ids[index - 1], ids[index]);
      if (tail.saving > 0) tails.push_back(tail);
    }
    return tails;
  }

  [[nodiscard]] CommonTail bestTailOf(BlockId one, BlockId other) const {
    if (graph_.blocks[one].rank < graph_.blocks[other].rank) std::swap(one, other);
    const Block& later = graph_.blocks[one];
    const Block& earlier = graph_.blocks[other];
    if (later.next != earlier.next || keyOf(later.code.back()) != keyOf(earlier.code.back())) return {};
    std::int64_t depth = depthsIn(later).back();
    if (depth != depthsIn(earlier).back()) return {};

    CommonTail best;
    std::int64_t cost = 0;
    for (std::size_t length = 1; length <= std::min(later.code.size(), earlier.code.size()); ++length) {
      const std::size_t laterStart = later.code.size() - length;
      const std::size_t earlierStart = earlier.code.size() - length;
      if (keyOf(later.code[laterStart]) != keyOf(earlier.code[earlierStart])) break;
      cost += estimateSize(later.code[laterStart], graph_.target);
      depth -= later.code[laterStart].growth();
      if (!canCutAt(later.code, laterStart, depth, graph_.target) ||
          !canCutAt(earlier.code, earlierStart, depth, graph_.target))
        continue;
      const std::int64_t saving = cost - priceOfJoin(later, depth);
      const bool keepsEarlier = earlierStart == 0 && laterStart != 0;
      if (saving > best.saving)
        best = {length, saving, keepsEarlier ? other : one, keepsEarlier ? one : other};
    }
    return best;
  }

  /// A block that ends in a jump only has it changed. Any other gains one. Operands must wait on the real
  /// stack.
  [[nodiscard]] std::int64_t priceOfJoin(const Block& block, std::int64_t depth) const {
    constexpr std::int64_t jump = 2;
    constexpr std::int64_t perWaitingWord = 3;
    constexpr std::int64_t forLostTime = 8;
    return (block.goesOn() ? 0 : jump) + perWaitingWord * depth / graph_.target.wordSize +
           (graph_.target.favoursSize ? 0 : forLostTime);
  }

  void join(const CommonTail& tail) {
    BlockId shared = tail.kept;
    if (shared == 0 || graph_.blocks[shared].code.size() > tail.length) {
      Block copy = graph_.blocks[tail.kept];
      const std::size_t start = copy.code.size() - tail.length;
      copy.entryDepth = depthsIn(copy)[start];
      copy.code.erase(copy.code.begin(), copy.code.begin() + static_cast<std::ptrdiff_t>(start));
      shared = static_cast<BlockId>(graph_.blocks.size());
      graph_.blocks.push_back(std::move(copy));
      divert(tail.kept, tail.length, shared);
    }
    divert(tail.dropped, tail.length, shared);
  }

  void divert(BlockId id, std::size_t length, BlockId shared) {
    Block& block = graph_.blocks[id];
    block.code.resize(block.code.size() - length);
    block.next = shared;
  }

  FlowGraph& graph_;
};

}  // namespace

bool shareTails(FlowGraph& graph) { return !graph.isReentered && TailSharer(graph).run(); }

}  // namespace cem::em::optimiser
