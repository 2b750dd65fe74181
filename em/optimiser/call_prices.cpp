// A call of shared code takes time, and that matters as far as it lengthens a loop. So each block has a
// price: the bytes that a call there must save. It rises with the depth of loops, and falls with the time
// that a turn of the innermost one takes anyway. Time is counted in bytes of ordinary code. A procedure that
// is called in a loop is part of that loop.

#include <algorithm>
#include <unordered_map>

#include "em/optimiser/passes.h"
#include "em/optimiser/size_estimate.h"

namespace cem::em::optimiser {
namespace {

/// The innermost loop around some code.
struct LoopAround {
  int depth = 0;
  std::int64_t time = 0;  ///< Of one turn, if all of it runs.
};

using TimesOfProcedures = std::unordered_map<SymbolId, std::int64_t>;

std::int64_t timeOfBlock(const Block& block, const Target& target, const TimesOfProcedures& procedures) {
  constexpr std::int64_t unknownProcedure = 400;
  constexpr std::int64_t floatOperation = 60;
  std::int64_t time = 0;
  for (const Instruction& instruction : block.code) {
    using enum Opcode;
    const Opcode opcode = instruction.opcode;
    time += estimateSize(instruction, target);
    if (opcode == Adf || opcode == Sbf || opcode == Mlf || opcode == Dvf || opcode == Cmf)
      time += floatOperation;
    if (opcode != Cal) continue;
    const auto known = procedures.find(instruction.index);
    time += known == procedures.end() ? unknownProcedure : known->second;
  }
  return time;
}

/// By rank. Outside loops, the time is that of the whole procedure.
std::vector<LoopAround> loopsOf(const FlowGraph& graph, const TimesOfProcedures& procedures) {
  const std::vector<int> depths = loopDepths(graph);
  std::vector<std::int64_t> times(depths.size());
  for (const Block& block : graph.blocks) times[block.rank] += timeOfBlock(block, graph.target, procedures);
  std::vector<LoopAround> loops(depths.size());
  for (int depth = 0; depth <= std::ranges::max(depths); ++depth) {
    for (std::size_t start = 0, end = 0; start < depths.size(); start = ++end) {
      std::int64_t time = 0;
      for (; end < depths.size() && depths[end] >= depth; ++end) time += times[end];
      std::ranges::fill(std::span(loops).subspan(start, end - start), LoopAround{depth, time});
    }
  }
  return loops;
}

std::int64_t priceIn(const LoopAround& loop, const Target& target) {
  constexpr std::int64_t outsideLoops = 1;
  if (loop.depth == 0 || target.sharesInLoops) return outsideLoops;
  if (!target.weighsLoops) return forbiddingPrice;
  // A call takes as long as this many bytes of ordinary code.
  const std::int64_t timeOfCall = target.processor == Processor::I8080 ? 45 : 22;
  // The bytes for which it is worth letting an outermost loop take twice as long.
  constexpr std::int64_t priceOfDoubling = 50;
  constexpr int deepestLoop = 3;
  return outsideLoops + std::min(loop.depth, deepestLoop) * priceOfDoubling * timeOfCall / (loop.time + 1);
}

}  // namespace

void priceCalls(std::vector<FlowGraph>& graphs) {
  constexpr int longestChainOfCalls = 4;
  TimesOfProcedures times;
  for (const FlowGraph& graph : graphs) {
    std::int64_t time = 0;
    for (const Block& block : graph.blocks) time += timeOfBlock(block, graph.target, times);
    constexpr std::int64_t longestTime = 1000;  // Little of a long procedure runs each time.
    times[graph.symbol] = std::min(time, longestTime);
  }
  std::vector<std::vector<LoopAround>> loops(graphs.size());
  std::ranges::transform(graphs, loops.begin(),
                         [&](const FlowGraph& graph) { return loopsOf(graph, times); });
  std::unordered_map<SymbolId, int> depthOfCalls;  // The deepest.
  for (int round = 0; round < longestChainOfCalls; ++round) {
    for (std::size_t index = 0; index < graphs.size(); ++index) {
      FlowGraph& graph = graphs[index];
      const int depthOfEntry = graph.target.weighsLoops ? depthOfCalls[graph.symbol] : 0;
      for (Block& block : graph.blocks) {
        LoopAround loop = loops[index][block.rank];
        loop.depth += depthOfEntry;
        block.callPrice = priceIn(loop, graph.target);
        block.isInLoop = loop.depth > 0;
        for (const Instruction& call : block.code) {
          if (call.opcode == Opcode::Cal)
            depthOfCalls[call.index] = std::max(depthOfCalls[call.index], loop.depth);
        }
      }
    }
  }
}

}  // namespace cem::em::optimiser
