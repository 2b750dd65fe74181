#pragma once

#include <array>
#include <vector>

#include "em/optimiser/flow_graph.h"
#include "em/optimiser/pattern.h"

namespace cem::em::optimiser {

/// Applies the rules of the pattern table. When it simplifies it also folds constants, and drops the
/// computation of values that are only popped.
class Peephole {
 public:
  Peephole();

  /// True if any block changed.
  bool rewrite(FlowGraph& graph, Phase phase) const;

 private:
  /// The rules by the opcode that they end with.
  using RuleIndex = std::array<std::vector<Pattern>, static_cast<std::size_t>(Opcode::Zrl) + 1>;

  bool rewriteBlock(const FlowGraph& graph, Block& block, Phase phase) const;

  Arena text_;
  std::array<RuleIndex, phaseCount> rules_;
};

}  // namespace cem::em::optimiser
