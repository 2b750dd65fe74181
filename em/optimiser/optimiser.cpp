// Each procedure becomes a graph of blocks, is simplified until little changes, is compacted, and is written
// back in place of its lines. A procedure that cannot be made into a graph stays as it is. docs/optimiser.md
// lists the passes.

#include "em/optimiser/optimiser.h"

#include <algorithm>

#include "em/link/forward_labels.h"
#include "em/link/linkage.h"
#include "em/optimiser/passes.h"
#include "em/optimiser/peephole.h"
#include "em/optimiser/shared_strings.h"
#include "em/optimiser/unused_definitions.h"
#include "sema/model/data_model.h"
#include "utils/support/returns_twice.h"

namespace cem::em {
namespace optimiser {
namespace {

/// By symbol, whether a call can return a second time.
std::vector<bool> findProceduresThatReturnTwice(const Module& module, const std::vector<Linkage>& linkages) {
  std::vector<bool> returnsTwice(module.symbolCount());
  for (SymbolId symbol = 0; symbol < returnsTwice.size(); ++symbol) {
    returnsTwice[symbol] = linkages[symbol].returnsTwice || isKnownToReturnTwice(module.symbol(symbol).name);
  }
  return returnsTwice;
}

/// The passes that work on variables, each of which can give the others more to do.
void simplify(FlowGraph& graph, const Peephole& peephole) {
  constexpr int mostRounds = 6;
  findVariables(graph);
  peephole.rewrite(graph, Phase::Expand);
  simplifyFlow(graph);
  bool hasChanged = true;
  for (int round = 0; hasChanged && round < mostRounds; ++round) {
    hasChanged = peephole.rewrite(graph, Phase::Simplify) && round == 0;
    hasChanged |= simplifyFlow(graph);
    hasChanged |= propagateValues(graph);
    hasChanged |= removeStores(graph);
  }
  simplifyFlow(graph);
}

/// The passes that fix the frame and the blocks.
void compact(FlowGraph& graph, const Peephole& peephole) {
  constexpr int mostTailRounds = 40;
  shareFrameSlots(graph);
  peephole.rewrite(graph, Phase::Simplify);
  simplifyFlow(graph);
  for (int round = 0; round < mostTailRounds && shareTails(graph); ++round) simplifyFlow(graph);
}

/// The passes that choose the final instructions.
void finish(FlowGraph& graph, const Peephole& peephole) {
  if (graph.target.processor != Processor::Unknown) {
    peephole.rewrite(graph, Phase::Tune);
    settlePartedVariables(graph);
  }
  peephole.rewrite(graph, Phase::Shorten);
  if (graph.target.favoursSize) deferPops(graph);
  weighSlots(graph);
}

void addSharedSequences(std::vector<FlowGraph>& graphs, Module& module, const Peephole& peephole) {
  constexpr int rounds = 3;  // The later ones find what the new procedures and their calls have in common.
  for (int round = 0; round < rounds; ++round) {
    std::vector<FlowGraph> procedures = shareSequences(graphs, module);
    if (procedures.empty()) return;
    for (FlowGraph& graph : procedures) {
      simplify(graph, peephole);
      compact(graph, peephole);
      graphs.push_back(std::move(graph));
    }
  }
}

Target targetOf(const Module& module, const OptimiserOptions& options) {
  const std::string_view model = modelDescriptionOf(module);
  const bool wraps = !model.empty() && !DataModel::fromDescription(model).machine().backEnd.assumesNoOverflow;
  return {options,         &module,
          module.wordSize, module.pointerSize,
          !model.empty(),  wraps && options.favoursSize && !options.keepsChecks};
}

/// The lines from `pro` to `end`, unless another procedure is nested in them.
std::span<const Line> linesOf(const Module& module, const Procedure& procedure) {
  const auto first = module.lines.begin() + static_cast<std::ptrdiff_t>(procedure.firstLine);
  const auto last = std::find_if(first + 1, module.lines.end(), [](const Line& line) {
    return line.opcode == Opcode::Pro || line.opcode == Opcode::End;
  });
  return last->opcode == Opcode::End ? std::span(first, last + 1) : std::span<const Line>();
}

void optimiseProcedures(Module& module, const std::vector<Linkage>& linkages,
                        const OptimiserOptions& options) {
  const Target target = targetOf(module, options);
  const Peephole peephole;
  const std::vector<bool> returnsTwice = findProceduresThatReturnTwice(module, linkages);
  std::vector<FlowGraph> graphs;
  std::vector<std::span<const Line>> sources;
  for (const Procedure& procedure : proceduresOf(module)) {
    const std::span<const Line> source = linesOf(module, procedure);
    std::optional<FlowGraph> graph = source.empty() ? std::nullopt : buildGraph(target, procedure, source);
    if (!graph) continue;
    graph->isReentered |= std::ranges::any_of(procedure.code, [&](const Line& line) {
      return line.opcode == Opcode::Cal && returnsTwice[line.index];
    });
    simplify(*graph, peephole);
    if (options.processor != Processor::Unknown && keepRepeatedValues(*graph)) simplify(*graph, peephole);
    compact(*graph, peephole);
    graphs.push_back(std::move(*graph));
    sources.push_back(source);
  }
  if (options.sharesSequences || options.processor != Processor::Unknown) priceCalls(graphs);
  if (options.sharesSequences) addSharedSequences(graphs, module, peephole);

  // Each procedure takes the place of its source, and the new ones follow the last.
  std::vector<Line> lines;
  const Line* copied = module.lines.data();
  const Line* end = copied + module.lines.size();
  for (std::size_t index = 0; index < graphs.size(); ++index) {
    const std::span<const Line> source = index < sources.size() ? sources[index] : std::span(end, end);
    lines.insert(lines.end(), std::exchange(copied, source.data() + source.size()), source.data());
    finish(graphs[index], peephole);
    writeGraph(graphs[index], module, lines);
  }
  lines.insert(lines.end(), copied, end);
  module.lines = std::move(lines);
}

}  // namespace
}  // namespace optimiser

void optimise(Module& module, const OptimiserOptions& options) {
  if (std::ranges::any_of(module.lines, [&](const Line& line) {
        // --check wants to see each variable and each access as it was written.
        return module.isMessage(line, Message::NoOptimisation) || module.isMessage(line, Message::Checked) ||
               line.opcode == Opcode::Hol;
      }))
    return;
  std::vector<Linkage> linkages = linkageOf(module);
  // A literal must not point into one that would have gone.
  if (options.favoursSize) optimiser::removeUnusedDefinitions(module, linkages);
  if (!modelDescriptionOf(module).empty()) optimiser::shareStrings(module, linkages);
  optimiser::optimiseProcedures(module, linkages, options);
  linkages.resize(module.symbolCount());
  optimiser::removeUnusedDefinitions(module, linkages);
  if (options.processor != Processor::Unknown && !modelDescriptionOf(module).empty()) {
    optimiser::packStrings(module, linkages);
    linkages.resize(module.symbolCount());
    optimiser::removeUnusedDefinitions(module, linkages);
  }
  declareForwardLabels(module);
}

}  // namespace cem::em
