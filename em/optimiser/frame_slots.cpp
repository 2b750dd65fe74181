// Makes the frame small, much as a register allocator would. Each variable is split into webs, which are the
// stores and loads that share a value. Webs that are never live at the same time then get the same slot.

#include <algorithm>
#include <numeric>

#include "em/optimiser/liveness.h"
#include "em/optimiser/passes.h"

namespace cem::em::optimiser {
namespace {

/// Splits each variable into its webs: the sets of stores and loads that values connect.
class WebSplitter {
 public:
  explicit WebSplitter(FlowGraph& graph) : graph_(graph), liveness_(graph) {}

  /// Adds a slot for each web. A parameter keeps its own slot for the value that was passed.
  void run() {
    for (BlockId id = 0; id < graph_.blocks.size(); ++id) {
      firstNodeOf_.push_back(static_cast<Node>(leader_.size()));
      for (const SlotId variable : liveness_.atEntry(id)) newNode(variable);
    }
    std::vector<Node> current(graph_.slots.size());
    for (BlockId id = 0; id < graph_.blocks.size(); ++id) connect(id, current);
    rename();
  }

 private:
  /// A store, or a value that is live at a block's entry.
  using Node = std::uint32_t;

  Node newNode(SlotId variable) {
    variableOf_.push_back(variable);
    return leader_.emplace_back(static_cast<Node>(leader_.size()));
  }

  Node find(Node node) {
    while (leader_[node] != node) node = leader_[node] = leader_[leader_[node]];
    return node;
  }

  /// Whether the store ends a step such as `x += 1`, which takes one instruction if `x` stays where it is.
  [[nodiscard]] bool updatesInPlace(const Code& code, std::size_t store, SlotId variable) const {
    const std::optional<std::size_t> start =
        startOfValue(std::span(code).first(store), code[store].effect.popped);
    const auto loadsIt = [&](std::size_t index) {
      return code[index].loadsVariable() && variableOf_[code[index].index - 1] == variable;
    };
    return start && (loadsIt(*start) || (store - *start > 2 && loadsIt(store - 2)));
  }

  /// Leaves each access with its node, plus one, in place of its variable.
  void connect(BlockId id, std::vector<Node>& current) {
    Node node = firstNodeOf_[id];
    for (const SlotId variable : liveness_.atEntry(id)) current[variable] = node++;
    Code& code = graph_.blocks[id].code;
    for (std::size_t index = 0; index < code.size(); ++index) {
      Instruction& instruction = code[index];
      const SlotId variable = instruction.variable();
      if (variable == 0) continue;
      if (instruction.storesVariable() && !updatesInPlace(code, index, variable))
        current[variable] = newNode(variable);
      instruction.index = current[variable] + 1;
    }
    graph_.forEachSuccessor(graph_.blocks[id], [&](BlockId successor) {
      Node there = firstNodeOf_[successor];
      for (const SlotId variable : liveness_.atEntry(successor)) {
        const Node joined = find(there++);
        leader_[joined] = find(current[variable]);
      }
    });
  }

  void rename() {
    std::vector<SlotId> slotOfWeb(leader_.size());
    Node atEntry = 0;
    for (const SlotId variable : liveness_.atEntry(0)) {
      const Node web = find(atEntry++);
      if (graph_.slots[variable].isParameter()) slotOfWeb[web] = variable;
    }
    for (Block& block : graph_.blocks) {
      for (Instruction& instruction : block.code) {
        if (instruction.variable() == 0) continue;
        const Node web = find(instruction.index - 1);
        if (slotOfWeb[web] == 0) {
          Slot slot = graph_.slots[variableOf_[web]];
          slot.offset = unplaced;
          slotOfWeb[web] = static_cast<SlotId>(graph_.slots.size());
          graph_.slots.push_back(slot);
        }
        instruction.index = slotOfWeb[web];
      }
    }
  }

  static constexpr std::int64_t unplaced = -1;

  FlowGraph& graph_;
  Liveness liveness_;
  std::vector<Node> firstNodeOf_;  ///< By block.
  std::vector<Node> leader_;
  std::vector<SlotId> variableOf_;
};

/// Gives each web a home, which it shares with webs that are never live at the same time.
class SlotSharer {
 public:
  explicit SlotSharer(FlowGraph& graph)
      : graph_(graph),
        rivals_(graph.slots.size()),
        partners_(graph.slots.size()),
        homeOf_(graph.slots.size()) {}

  /// By slot, the slot whose place it takes.
  std::vector<SlotId> run() {
    findConflicts();
    std::vector<SlotId> webs;
    for (SlotId id = 1; id < graph_.slots.size(); ++id) {
      const Slot& slot = graph_.slots[id];
      if (slot.isVariable && slot.weight > 0) webs.push_back(id);
      if (!slot.isVariable || slot.isParameter()) homeOf_[id] = id;
    }
    // The busiest go first, so that the first homes, which become the registers, gather the most use.
    std::ranges::sort(webs, {}, [&](SlotId id) { return std::pair(-graph_.slots[id].weight, id); });
    for (const SlotId web : webs) house(web);
    return std::move(homeOf_);
  }

 private:
  void findConflicts() {
    const Liveness liveness(graph_);
    VariableSet live(graph_.slots.size());
    for (const Block& block : graph_.blocks) {
      liveness.findAtExit(block, live);
      for (std::size_t index = block.code.size(); index-- > 0;) {
        const Instruction& instruction = block.code[index];
        if (instruction.storesVariable())
          noteStore(instruction, index > 0 ? block.code[index - 1] : instruction, live);
        stepBack(instruction, live);
      }
    }
    for (const SlotId one : liveness.atEntry(0)) {
      rivals_[one].insert(rivals_[one].end(), liveness.atEntry(0).begin(), liveness.atEntry(0).end());
    }
  }

  /// A copy is no conflict, since both variables then hold the same.
  void noteStore(const Instruction& store, const Instruction& before, const VariableSet& live) {
    const SlotId stored = store.variable();
    const SlotId copied =
        before.loadsVariable() && before.effect.pushed == store.effect.popped ? before.variable() : 0;
    if (copied != 0) {
      partners_[stored].push_back(copied);
      partners_[copied].push_back(stored);
    }
    for (const SlotId other : live.members()) {
      if (other == copied || other == stored) continue;
      rivals_[stored].push_back(other);
      rivals_[other].push_back(stored);
    }
  }

  void house(SlotId web) {
    if (graph_.slots[web].isParameter()) {
      if (graph_.target.favoursSize) homes_.push_back(web);
      return;
    }
    takenFor_.resize(graph_.slots.size());
    for (const SlotId rival : rivals_[web]) takenFor_[homeOf_[rival]] = web;
    const auto isFree = [&](SlotId home) {
      return home != 0 && takenFor_[home] != web && canShare(graph_.slots[home], graph_.slots[web]);
    };

    SlotId home = web;
    if (const auto partner =
            std::ranges::find_if(partners_[web], [&](SlotId other) { return isFree(homeOf_[other]); });
        partner != partners_[web].end()) {
      home = homeOf_[*partner];
    } else if (const auto first = std::ranges::find_if(homes_, isFree); first != homes_.end()) {
      home = *first;
    } else {
      homes_.push_back(web);
    }
    homeOf_[web] = home;
    if (graph_.slots[home].registerClass != graph_.slots[web].registerClass)
      graph_.slots[home].registerClass = RegisterClass::Any;
  }

  /// The 16-bit machines keep pointers and integers in the same registers.
  [[nodiscard]] bool canShare(const Slot& one, const Slot& other) const {
    if (one.size != other.size || (one.isParameter() && !graph_.target.favoursSize)) return false;
    const bool hasFloat =
        one.registerClass == RegisterClass::Float || other.registerClass == RegisterClass::Float;
    return one.registerClass == other.registerClass ||
           (graph_.target.favoursSize && graph_.target.wordSize == 2 && !hasFloat);
  }

  FlowGraph& graph_;
  std::vector<std::vector<SlotId>> rivals_;    ///< By web, those that are live at the same time.
  std::vector<std::vector<SlotId>> partners_;  ///< By web, those that it is copied to or from.
  std::vector<SlotId> homeOf_;
  std::vector<SlotId> homes_;
  std::vector<SlotId> takenFor_;  ///< By home, the last web that found a rival there.
};

template <class Visitor>
void forEachLocalAccess(FlowGraph& graph, Visitor visit) {
  for (Block& block : graph.blocks) {
    for (Instruction& instruction : block.code) {
      if (infoOf(instruction.opcode).operand == OperandClass::Local) visit(instruction);
    }
  }
}

/// Gives new offsets to the locals in use: the nearer to the local base, where offsets are short, the more
/// use they have for their size. Every access must have its slot as `index`, and its offset in that slot as
/// `value`.
void packFrame(FlowGraph& graph) {
  std::vector<SlotId> kept;
  for (SlotId id = 1; id < graph.slots.size(); ++id) {
    if (graph.slots[id].isParameter() || graph.slots[id].weight > 0) kept.push_back(id);
  }
  std::ranges::sort(kept, [&](SlotId one, SlotId other) {
    const std::int64_t lead =
        graph.slots[one].weight * graph.slots[other].size - graph.slots[other].weight * graph.slots[one].size;
    return lead != 0 ? lead > 0 : one < other;
  });
  graph.localBytes = 0;
  for (const SlotId id : kept) {
    Slot& slot = graph.slots[id];
    if (slot.isParameter()) continue;
    const std::int64_t alignment = std::max(slot.alignment, graph.target.wordSize);
    graph.localBytes = (graph.localBytes + slot.size + alignment - 1) / alignment * alignment;
    slot.offset = -graph.localBytes;
  }

  std::ranges::sort(kept, {}, [&](SlotId id) { return std::pair(graph.slots[id].offset, id); });
  std::vector<Slot> slots(1);
  std::vector<SlotId> newId(graph.slots.size());
  for (const SlotId id : kept) {
    newId[id] = static_cast<SlotId>(slots.size());
    slots.push_back(graph.slots[id]);
  }
  forEachLocalAccess(graph, [&](Instruction& access) {
    const Slot& slot = graph.slots[access.index];
    access.value += slot.offset;
    access.index = slot.isVariable ? newId[access.index] : 0;
  });
  graph.slots = std::move(slots);
}

}  // namespace

void shareFrameSlots(FlowGraph& graph) {
  if (!graph.knowsFrame) return;
  // Webs add slots that have no offsets yet, so the other accesses find theirs first.
  std::vector<std::pair<Instruction*, SlotId>> memoryAccesses;
  forEachLocalAccess(graph, [&](Instruction& access) {
    if (access.variable() == 0) memoryAccesses.emplace_back(&access, graph.slotAt(access.value));
  });
  WebSplitter(graph).run();
  const auto markMemoryAccesses = [&](bool isMarked) {
    for (const auto& [access, slot] : memoryAccesses) access->index = isMarked ? slot : 0;
  };
  markMemoryAccesses(true);
  weighSlots(graph);
  markMemoryAccesses(false);
  const std::vector<SlotId> homeOf = SlotSharer(graph).run();
  markMemoryAccesses(true);
  forEachLocalAccess(graph, [&](Instruction& access) {
    const Slot& slot = graph.slots[access.index];
    access.value = slot.isVariable ? 0 : access.value - slot.offset;
    access.index = homeOf[access.index];
  });
  weighSlots(graph);
  packFrame(graph);
}

}  // namespace cem::em::optimiser
