#include "em/optimiser/optimiser.h"

#include <algorithm>
#include <array>

#include "em/linkage.h"
#include "em/optimiser/passes.h"
#include "em/optimiser/peephole.h"
#include "em/optimiser/unused_definitions.h"

namespace cem::em {
namespace optimiser {
namespace {

/// By symbol, whether a call can return a second time.
std::vector<bool> findProceduresThatReturnTwice(const Module& module, const std::vector<Linkage>& linkages) {
  constexpr auto names = std::to_array<std::string_view>(
      {"setjmp", "sigsetjmp", "builtin_setjmp", "savectx", "vfork", "getcontext"});
  std::vector<bool> returnsTwice(module.symbolCount());
  for (SymbolId symbol = 0; symbol < returnsTwice.size(); ++symbol) {
    std::string_view name = module.symbol(symbol).name;
    name.remove_prefix(std::min(name.find_first_not_of('_'), name.size()));
    returnsTwice[symbol] = linkages[symbol].returnsTwice || std::ranges::count(names, name) != 0;
  }
  return returnsTwice;
}

void improve(FlowGraph& graph, const Peephole& peephole) {
  constexpr int mostRounds = 6;
  constexpr int mostTailRounds = 40;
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
  shareFrameSlots(graph);
  peephole.rewrite(graph, Phase::Simplify);
  simplifyFlow(graph);
  for (int round = 0; round < mostTailRounds && shareTails(graph); ++round) simplifyFlow(graph);
  peephole.rewrite(graph, Phase::Shorten);
  if (graph.target.favoursSize) deferPops(graph);
  weighSlots(graph);
}

Target targetOf(const Module& module, const OptimiserOptions& options) {
  const std::string_view model = modelDescriptionOf(module);
  const bool isPortable = !model.empty() && model.find("host") == std::string_view::npos;
  return {options,         &module,
          module.wordSize, module.pointerSize,
          !model.empty(),  isPortable && options.favoursSize && !options.keepsChecks};
}

void optimiseProcedures(Module& module, const std::vector<Linkage>& linkages,
                        const OptimiserOptions& options) {
  const Target target = targetOf(module, options);
  const Peephole peephole;
  const std::vector<bool> returnsTwice = findProceduresThatReturnTwice(module, linkages);
  std::vector<Line> lines;
  auto copied = module.lines.cbegin();
  for (const Procedure& procedure : proceduresOf(module)) {
    const auto first = module.lines.cbegin() + static_cast<std::ptrdiff_t>(procedure.firstLine);
    const auto last = std::find_if(first + 1, module.lines.cend(), [](const Line& line) {
      return line.opcode == Opcode::Pro || line.opcode == Opcode::End;
    });
    const bool holdsAnother = last->opcode == Opcode::Pro;
    std::optional<FlowGraph> graph =
        holdsAnother ? std::nullopt : buildGraph(target, procedure, {first, last + 1});
    if (!graph) continue;
    graph->isReentered |= std::ranges::any_of(procedure.code, [&](const Line& line) {
      return line.opcode == Opcode::Cal && returnsTwice[line.index];
    });
    improve(*graph, peephole);
    lines.insert(lines.end(), std::exchange(copied, last + 1), first);
    writeGraph(*graph, module, lines);
  }
  lines.insert(lines.end(), copied, module.lines.cend());
  module.lines = std::move(lines);
}

}  // namespace
}  // namespace optimiser

void optimise(Module& module, const OptimiserOptions& options) {
  if (std::ranges::any_of(module.lines, [&](const Line& line) {
        return module.isMessage(line, Message::NoOptimisation) || line.opcode == Opcode::Hol;
      }))
    return;
  const std::vector<Linkage> linkages = linkageOf(module);
  optimiser::optimiseProcedures(module, linkages, options);
  optimiser::removeUnusedDefinitions(module, linkages);
}

}  // namespace cem::em
