// A word that a block computes again and again from the same operands, such as the address of an element, is
// computed once and kept in a new variable, if that takes fewer bytes.

#include <algorithm>

#include "em/optimiser/effects.h"
#include "em/optimiser/passes.h"
#include "em/optimiser/size_estimate.h"

namespace cem::em::optimiser {
namespace {

struct RepeatedValue {
  std::vector<std::size_t> starts;
  std::size_t length = 0;
  std::int64_t saving = 0;
};

/// The value whose last instruction is `code[end - 1]`, with its later copies while its operands stay.
RepeatedValue repetitionsOf(const Code& code, std::size_t end, const Target& target) {
  constexpr std::size_t farthest = 400;
  const Instruction& last = code[end - 1];
  // A back end folds an offset into the access, and a comparison into the branch.
  if (last.effect.pushed != target.wordSize || last.effect.popped == 0 || last.opcode == Opcode::Adp ||
      mnemonicOf(last.opcode).starts_with("cm"))
    return {};
  const std::optional<std::size_t> start = startOfValue(std::span(code).first(end), target.wordSize);
  if (!start) return {};
  const std::span<const Instruction> value = std::span(code).subspan(*start, end - *start);
  if (!std::ranges::all_of(value, [&](const Instruction& step) { return isPure(step, target); })) return {};

  const std::int64_t access = estimateSize(target.instruction(Opcode::Lol, 0, 0), target);
  std::int64_t savingPerCopy = -access - 1;
  for (std::size_t index = *start; index < end; ++index) {
    // A variable that is followed is likely to be in a register.
    const bool isPointer =
        code[index].loadsVariable() && index + 1 < end && code[index + 1].effect.popped == target.wordSize;
    savingPerCopy += estimateSizeAt(code, index, isPointer && target.processor == Processor::I8086, target);
  }
  if (savingPerCopy <= 0) return {};
  RepeatedValue repeated{{*start}, value.size(), -access - 1};
  const Footprint footprint(value, target);
  for (std::size_t index = end; index + value.size() <= std::min(code.size(), end + farthest); ++index) {
    const std::span<const Instruction> here = std::span(code).subspan(index, value.size());
    if (std::ranges::equal(here, value, [](const Instruction& one, const Instruction& other) {
          return std::equal_to<Line>()(one, other) && one.notes == 0;
        })) {
      repeated.starts.push_back(index);
      repeated.saving += savingPerCopy;
      index += value.size() - 1;
    } else if (!isPure(code[index], target) && !footprint.commutesWith(Footprint(here.first(1), target))) {
      break;
    }
  }
  return repeated;
}

void keepInVariable(FlowGraph& graph, Code& code, const RepeatedValue& repeated) {
  const Target& target = graph.target;
  const std::int64_t offset = -(graph.localBytes += target.wordSize);
  const auto slot = static_cast<SlotId>(graph.slots.size());
  graph.slots.push_back({offset, target.wordSize, target.wordSize, RegisterClass::Any});
  const auto accessOf = [&](Opcode opcode) {
    return target.instruction({opcode, OperandKind::Integer, slot, offset}, 0);
  };
  for (std::size_t copy = repeated.starts.size(); copy-- > 0;) {
    const auto first = code.begin() + static_cast<std::ptrdiff_t>(repeated.starts[copy]);
    const auto end = first + static_cast<std::ptrdiff_t>(repeated.length);
    if (copy == 0) {
      code.insert(end, {accessOf(Opcode::Stl), accessOf(Opcode::Lol)});
    } else {
      code.insert(code.erase(first, end), accessOf(Opcode::Lol));
    }
  }
}

}  // namespace

bool keepRepeatedValues(FlowGraph& graph) {
  constexpr int mostPerBlock = 12;
  if (!graph.knowsFrame) return false;
  const std::size_t slotCount = graph.slots.size();
  for (Block& block : graph.blocks) {
    for (int round = 0; round < mostPerBlock; ++round) {
      RepeatedValue best;
      for (std::size_t end = 1; end < block.code.size(); ++end) {
        RepeatedValue repeated = repetitionsOf(block.code, end, graph.target);
        if (repeated.saving > best.saving) best = std::move(repeated);
      }
      if (best.saving == 0) break;
      keepInVariable(graph, block.code, best);
    }
  }
  if (graph.slots.size() == slotCount) return false;
  std::ranges::sort(graph.slots.begin() + 1, graph.slots.end(), {}, &Slot::offset);
  findVariables(graph);
  return true;
}

}  // namespace cem::em::optimiser
