#include "em/optimiser/flow_graph.h"

#include <algorithm>
#include <array>
#include <climits>

namespace cem::em::optimiser {

Instruction Target::instruction(Line line, std::uint32_t position) const {
  if (line.opcode == Opcode::Loc) line.value = signExtend(line.value, wordSize);
  if (line.opcode == Opcode::Ldc) line.value = signExtend(line.value, 2 * wordSize);
  const std::array<Line, 3> withSizes{Line{Opcode::Loc, OperandKind::Integer, 0, line.index},
                                      Line{Opcode::Loc, OperandKind::Integer, 0, line.value}, line};
  StackEffect effect = stackEffect(*module, withSizes, 2).value_or(StackEffect{});
  if (isConversion(line.opcode)) effect.popped -= 2 * wordSize;
  if (infoOf(line.opcode).flow == Flow::Case) effect.popped -= module->roundToWords(pointerSize);
  return {line, effect, position, 0};
}

std::vector<std::vector<BlockId>> FlowGraph::predecessors() const {
  std::vector<std::vector<BlockId>> lists(blocks.size());
  for (BlockId id = 0; id < blocks.size(); ++id) {
    forEachSuccessor(blocks[id], [&](BlockId successor) { lists[successor].push_back(id); });
  }
  return lists;
}

SlotId FlowGraph::slotAt(std::int64_t offset) const {
  const auto after = std::ranges::upper_bound(slots.begin() + 1, slots.end(), offset, {}, &Slot::offset);
  const auto id = static_cast<SlotId>(after - slots.begin() - 1);
  return offset < slots[id].offset + slots[id].size ? id : 0;
}

std::vector<std::int64_t> depthsIn(const Block& block) {
  std::vector<std::int64_t> depths{block.entryDepth};
  depths.reserve(block.code.size() + 1);
  for (const Instruction& instruction : block.code) depths.push_back(depths.back() + instruction.growth());
  return depths;
}

std::optional<std::size_t> startOfValue(std::span<const Instruction> code, std::int64_t size) {
  constexpr std::size_t longestValue = 64;
  std::int64_t missing = size;
  bool awaitsCall = false;  // A result is no value without the call that gave it.
  for (std::size_t length = 1; length <= std::min(code.size(), longestValue); ++length) {
    const std::size_t start = code.size() - length;
    const Instruction& instruction = code[start];
    if (instruction.effect.pushed > missing) break;
    missing -= instruction.growth();
    awaitsCall = instruction.opcode == Opcode::Lfr || (awaitsCall && !instruction.isCall());
    if (missing == 0 && !awaitsCall) return start;
  }
  return std::nullopt;
}

std::int64_t signExtend(std::int64_t value, std::int64_t size) {
  const std::int64_t unused = std::max<std::int64_t>(0, (std::int64_t{sizeof value} - size) * CHAR_BIT);
  return value << unused >> unused;
}

std::uint64_t zeroExtend(std::int64_t value, std::int64_t size) {
  const std::int64_t unused = std::max<std::int64_t>(0, (std::int64_t{sizeof value} - size) * CHAR_BIT);
  return static_cast<std::uint64_t>(value) << unused >> unused;
}

}  // namespace cem::em::optimiser
