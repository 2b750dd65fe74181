// Follows what variables are known to hold: a constant, or the same as another variable. A block knows on
// entry only what all of its predecessors agree on. Loads are replaced by what is known, and tests that it
// decides are skipped.

#include <algorithm>

#include "em/optimiser/constant_folding.h"
#include "em/optimiser/passes.h"

namespace cem::em::optimiser {
namespace {

/// What some variables are known to hold.
class KnownValues {
 public:
  [[nodiscard]] const Instruction* find(SlotId variable) const {
    const auto fact = std::ranges::find(facts_, variable, &Fact::variable);
    return fact == facts_.end() ? nullptr : &fact->load;
  }

  /// The instruction, or a better one that pushes the same.
  [[nodiscard]] Instruction improve(const Instruction& instruction) const {
    const Instruction* known = instruction.loadsVariable() ? find(instruction.variable()) : nullptr;
    if (known == nullptr) return instruction;
    return {*known, known->effect, instruction.position, 0};
  }

  /// Takes account of `code[index]`.
  void pass(const Code& code, std::size_t index) {
    constexpr std::size_t mostFacts = 32;
    const Instruction& store = code[index];
    if (!store.storesVariable()) return;
    const SlotId variable = store.variable();
    const Instruction source = index > 0 ? improve(code[index - 1]) : store;
    std::erase_if(facts_, [&](const Fact& fact) {
      return fact.variable == variable || fact.load.variable() == variable;
    });
    const bool isSimple = source.isConstant() || source.opcode == Opcode::Lae ||
                          source.opcode == Opcode::Lpi ||
                          (source.loadsVariable() && source.variable() != variable);
    if (!isSimple || source.effect.pushed != store.effect.popped) return;
    if (facts_.size() == mostFacts) facts_.erase(facts_.begin());
    facts_.push_back({variable, source});
  }

  /// Keeps what `other` knows too. True if that is less than before.
  bool keepCommon(const KnownValues& other) {
    return 0 != std::erase_if(facts_, [&](const Fact& fact) {
             const Line* load = other.find(fact.variable);
             return load == nullptr || *load != fact.load;
           });
  }

 private:
  struct Fact {
    SlotId variable = 0;
    Instruction load;
  };

  std::vector<Fact> facts_;
};

/// By block. Nothing for a block that no path reaches.
std::vector<std::optional<KnownValues>> valuesAtEntries(const FlowGraph& graph) {
  std::vector<std::optional<KnownValues>> atEntry(graph.blocks.size());
  atEntry[0].emplace();
  std::vector<BlockId> pending{0};
  while (!pending.empty()) {
    const Block& block = graph.blocks[pending.back()];
    KnownValues known = atEntry[pending.back()].value_or(KnownValues{});
    pending.pop_back();
    for (std::size_t index = 0; index < block.code.size(); ++index) known.pass(block.code, index);
    graph.forEachSuccessor(block, [&](BlockId successor) {
      std::optional<KnownValues>& there = atEntry[successor];
      if (there && !there->keepCommon(known)) return;
      if (!there) there = known;
      pending.push_back(successor);
    });
  }
  return atEntry;
}

/// If the next block only tests what is known at the end of this one, goes where the test would.
bool skipKnownTest(FlowGraph& graph, Block& block, const KnownValues& known) {
  constexpr std::size_t longestTest = 8;
  if (!block.goesOn()) return false;
  const Block& test = graph.blocks[block.next];
  if (!test.branches() || test.code.size() > longestTest) return false;

  const bool takesConstant = test.entryDepth > 0 && !block.code.empty() && block.code.back().isConstant();
  Code folded;
  if (takesConstant) folded.push_back(block.code.back());
  for (const Instruction& instruction : test.code) {
    folded.push_back(known.improve(instruction));
    foldConstants(folded, graph.target);
  }
  const bool isTaken = folded.size() == 1 && folded[0].opcode == Opcode::Bra;
  if (!isTaken && !folded.empty()) return false;
  if (takesConstant) block.code.pop_back();
  block.next = isTaken ? test.branchTarget() : test.next;
  return true;
}

}  // namespace

bool propagateValues(FlowGraph& graph) {
  if (graph.isReentered) return false;
  std::vector<std::optional<KnownValues>> atEntry = valuesAtEntries(graph);
  std::vector<KnownValues> atExit(graph.blocks.size());
  bool hasChanged = false;
  for (BlockId id = 0; id < graph.blocks.size(); ++id) {
    Code& code = graph.blocks[id].code;
    KnownValues& known = atExit[id] = std::move(atEntry[id]).value_or(KnownValues{});
    const Code original = code;
    for (std::size_t index = 0; index < code.size(); ++index) {
      code[index] = known.improve(original[index]);
      hasChanged |= static_cast<const Line&>(code[index]) != original[index];
      known.pass(original, index);
    }
  }
  for (BlockId id = 0; id < graph.blocks.size(); ++id)
    hasChanged |= skipKnownTest(graph, graph.blocks[id], atExit[id]);
  return hasChanged;
}

}  // namespace cem::em::optimiser
