// Applies the rules of pattern_table.cpp to each block. Instructions move one at a time from the input to
// the output, and the rules are tried on the output's end. A replacement goes back to the input, so one
// rewrite can lead to the next.

#include "em/optimiser/peephole.h"

#include "em/optimiser/constant_folding.h"
#include "em/optimiser/effects.h"
#include "em/optimiser/pattern_match.h"

namespace cem::em::optimiser {
namespace {

/// A pure instruction whose result is popped gives way to the popping of its operands.
bool dropUnusedValue(Code& code, const Target& target) {
  if (code.size() < 2 || code.back().opcode != Opcode::Asp) return false;
  const Instruction pop = code.back();
  const Instruction& source = code[code.size() - 2];
  const bool isDroppable =
      (isPure(source, target) || source.opcode == Opcode::Lfr) && source.opcode != Opcode::Asp;
  const std::int64_t needed = source.opcode == Opcode::Dup ? source.growth() : source.effect.pushed;
  if (!isDroppable || pop.value < needed) return false;
  const std::int64_t left = pop.value - source.growth();
  code.resize(code.size() - 2);
  code.push_back(target.instruction(Opcode::Asp, left, pop.position));
  return true;
}

}  // namespace

Peephole::Peephole() {
  for (std::size_t phase = 0; phase < phaseCount; ++phase) {
    for (Pattern& pattern : parsePatterns(static_cast<Phase>(phase), text_)) {
      rules_[phase][static_cast<std::size_t>(pattern.before.back().opcode)].push_back(std::move(pattern));
    }
  }
}

bool Peephole::rewrite(FlowGraph& graph, Phase phase) const {
  bool hasChanged = false;
  for (Block& block : graph.blocks) hasChanged |= rewriteBlock(graph, block, phase);
  return hasChanged;
}

bool Peephole::rewriteBlock(const FlowGraph& graph, Block& block, Phase phase) const {
  Code input(block.code.rbegin(), block.code.rend());
  Code& done = block.code;
  done.clear();
  PatternMatch match(graph, done, block.isInLoop);
  bool hasChanged = false;
  while (!input.empty()) {
    done.push_back(input.back());
    input.pop_back();
    if (phase == Phase::Simplify &&
        (foldConstants(done, graph.target) || dropUnusedValue(done, graph.target))) {
      hasChanged = true;
      if (done.empty()) continue;
      input.push_back(done.back());
      done.pop_back();
      continue;
    }
    for (const Pattern& rule :
         rules_[static_cast<std::size_t>(phase)][static_cast<std::size_t>(done.back().opcode)]) {
      if (!match.attempt(rule)) continue;
      const Code replacement = match.replacement(rule);
      done.resize(match.start());
      input.insert(input.end(), replacement.rbegin(), replacement.rend());
      hasChanged = true;
      break;
    }
  }
  if (block.exit() == Flow::Jump) {
    block.next = block.branchTarget();
    done.pop_back();
  }
  return hasChanged;
}

}  // namespace cem::em::optimiser
