// A stack machine needs no variable to carry a value a short way: the value can wait on the stack. This pass
// removes such pairs of a store and a load, and the stores that nothing reads.

#include <algorithm>

#include "em/optimiser/effects.h"
#include "em/optimiser/liveness.h"
#include "em/optimiser/passes.h"

namespace cem::em::optimiser {
namespace {

/// Whether the code leaves the stack as it found it, and never looks at what was there.
bool leavesStackAlone(std::span<const Instruction> code) {
  std::int64_t depth = 0;
  for (const Instruction& instruction : code) {
    if (instruction.effect.popped > depth) return false;
    depth += instruction.growth();
  }
  return depth == 0;
}

/// The last access to the same variable before the one at `load`, if it is near.
std::optional<std::size_t> accessBefore(const Code& code, std::size_t load) {
  constexpr std::size_t farthest = 48;
  for (std::size_t distance = 1; distance <= std::min(load, farthest); ++distance) {
    if (code[load - distance].variable() == code[load].variable()) return load - distance;
  }
  return std::nullopt;
}

/// Where a store is followed at once by a load, and the stack is the same again at the last load, `dup`
/// serves both.
bool duplicateInstead(const FlowGraph& graph, Code& code, std::size_t load) {
  const std::optional<std::size_t> first = accessBefore(code, load);
  if (!first || *first == 0 || !code[*first].loadsVariable() || graph.hasDynamicStack) return false;
  Instruction& store = code[*first - 1];
  if (!store.storesVariable() || store.variable() != code[load].variable()) return false;
  const bool isAdjacent = *first + 1 == load;
  if (!isAdjacent && !leavesStackAlone(std::span(code).subspan(*first, load - *first))) return false;
  store = graph.target.instruction(Opcode::Dup, store.effect.popped, store.position);
  code.erase(code.begin() + static_cast<std::ptrdiff_t>(load));
  code.erase(code.begin() + static_cast<std::ptrdiff_t>(*first));
  return true;
}

/// Takes a value straight to the last load of its variable, and drops the store and the load.
bool bypassVariable(const FlowGraph& graph, Code& code, std::size_t load) {
  const std::optional<std::size_t> store = accessBefore(code, load);
  if (!store) return false;
  if (!code[*store].storesVariable()) return graph.target.favoursSize && duplicateInstead(graph, code, load);
  const auto at = [&](std::size_t index) { return code.begin() + static_cast<std::ptrdiff_t>(index); };
  const std::span<const Instruction> between(at(*store + 1), at(load));
  const std::optional<std::size_t> start =
      startOfValue(std::span(code).first(*store), code[*store].effect.popped);

  if (start &&
      Footprint({at(*start), at(*store)}, graph.target).commutesWith(Footprint(between, graph.target)) &&
      !graph.hasDynamicStack) {
    code.erase(at(load));
    std::rotate(at(*start), at(*store + 1), at(load));
    code.erase(at(load - 1));
    return true;
  }
  // ACK's back ends put off a load until its value is used, and can miss a store that comes between.
  const bool isSettled =
      *store > 0 && (!readsMemory(code[*store - 1]) || !Footprint(between, graph.target).changesMemory());
  const bool canWaitOnStack =
      graph.target.favoursSize && !graph.hasDynamicStack && isSettled && leavesStackAlone(between);
  if (!between.empty() && !canWaitOnStack) return false;
  code.erase(at(load));
  code.erase(at(*store));
  return true;
}

}  // namespace

bool removeStores(FlowGraph& graph) {
  const Liveness liveness(graph);
  VariableSet live(graph.slots.size());
  bool hasChanged = false;
  for (Block& block : graph.blocks) {
    liveness.findAtExit(block, live);
    // The instructions that have been passed move out of the way, so that erasing stays cheap.
    Code passed;
    while (!block.code.empty()) {
      Instruction& last = block.code.back();
      const bool isDead = last.variable() != 0 && !live.contains(last.variable());
      if (isDead && last.storesVariable()) {
        last = graph.target.instruction(Opcode::Asp, last.effect.popped, last.position);
        hasChanged = true;
      } else if (isDead && bypassVariable(graph, block.code, block.code.size() - 1)) {
        hasChanged = true;
        continue;
      }
      stepBack(last, live);
      passed.push_back(last);
      block.code.pop_back();
    }
    block.code.assign(passed.rbegin(), passed.rend());
  }
  return hasChanged;
}

}  // namespace cem::em::optimiser
