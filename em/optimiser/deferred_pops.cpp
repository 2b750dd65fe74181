#include "em/optimiser/passes.h"

namespace cem::em::optimiser {

void deferPops(FlowGraph& graph) {
  constexpr std::int64_t mostWaitingWords = 32;  // A small machine has a small stack.
  if (graph.hasDynamicStack || graph.isReentered) return;
  for (Block& block : graph.blocks) {
    const std::vector<std::int64_t> depths = depthsIn(block);
    Instruction* waiting = nullptr;  // The last `asp` that emptied the stack.
    for (std::size_t index = 0; index < block.code.size(); ++index) {
      Instruction& pop = block.code[index];
      if (pop.opcode != Opcode::Asp || depths[index + 1] != 0) continue;
      if (waiting != nullptr && waiting->value + pop.value <= mostWaitingWords * graph.target.wordSize) {
        pop = graph.target.instruction(Opcode::Asp, pop.value + waiting->value, pop.position);
        waiting->value = 0;
      }
      waiting = &pop;
    }
    std::erase_if(block.code,
                  [](const Instruction& pop) { return pop.opcode == Opcode::Asp && pop.value == 0; });
  }
}

}  // namespace cem::em::optimiser
