// Which slots the optimiser may treat as variables, and how much each slot is used.

#include <algorithm>

#include "em/optimiser/passes.h"

namespace cem::em::optimiser {
namespace {

/// How many bytes of the frame the instruction reads or writes. Nothing for `lal`.
std::optional<std::int64_t> accessSize(const Instruction& instruction, const Target& target) {
  switch (instruction.opcode) {
    case Opcode::Lal: return std::nullopt;
    case Opcode::Lil:
    case Opcode::Sil: return target.pointerSize;
    case Opcode::Ldl:
    case Opcode::Sdl: return 2 * target.wordSize;
    default: return target.wordSize;
  }
}

bool isLocalAccess(const Instruction& instruction) {
  return infoOf(instruction.opcode).operand == OperandClass::Local;
}

/// A pointer in a register saves a whole load each time that it is followed.
bool isFollowedAt(std::span<const Instruction> code, std::size_t index, const Target& target) {
  using enum Opcode;
  if (code[index].opcode == Lil || code[index].opcode == Sil) return true;
  if (!code[index].loadsVariable()) return false;
  ++index;
  if (index < code.size() && code[index].opcode == Adp) ++index;
  if (index == code.size()) return false;
  const Opcode user = code[index].opcode;
  // ACK's back ends call a procedure for anything wider, with the address in a register of its own.
  if (user == Loi || user == Sti) return !target.favoursSize || code[index].value <= 2 * target.wordSize;
  return user == Lof || user == Stf || user == Ldf || user == Sdf;
}

}  // namespace

void findVariables(FlowGraph& graph) {
  const std::int64_t word = graph.target.wordSize;
  graph.knowsFrame = graph.target.hasOwnMessages && !graph.isReentered;
  bool walksParameters = false;  // Old code finds the later parameters from the address of an earlier one.
  for (Slot& slot : std::span(graph.slots).subspan(1)) {
    walksParameters |= slot.isParameter() && !slot.registerClass && slot.size >= word;
    slot.isVariable = slot.registerClass && (slot.size == word || slot.size == 2 * word) && !walksParameters;
  }
  for (const Block& block : graph.blocks) {
    for (const Instruction& instruction : block.code) {
      if (!isLocalAccess(instruction)) continue;
      const SlotId id = graph.slotAt(instruction.value);
      graph.knowsFrame &= id != 0 || instruction.value >= 0;
      Slot& slot = graph.slots[id];
      slot.isVariable &=
          instruction.value == slot.offset && accessSize(instruction, graph.target) == slot.size;
    }
  }
  for (Slot& slot : graph.slots) slot.isVariable &= graph.knowsFrame;
  for (Block& block : graph.blocks) {
    for (Instruction& instruction : block.code) {
      if (!isLocalAccess(instruction)) continue;
      const SlotId id = graph.slotAt(instruction.value);
      instruction.index = graph.slots[id].isVariable ? id : 0;
    }
  }
}

std::vector<int> loopDepths(const FlowGraph& graph) {
  const std::uint32_t lastRank = std::ranges::max(graph.blocks, {}, &Block::rank).rank;
  std::vector<std::uint32_t> loopEnd(lastRank + 1);
  for (const Block& block : graph.blocks) {
    graph.forEachSuccessor(block, [&](BlockId successor) {
      const std::uint32_t head = graph.blocks[successor].rank;
      if (head <= block.rank) loopEnd[head] = std::max(loopEnd[head], block.rank + 1);
    });
  }
  std::vector<int> depths(lastRank + 2);
  for (std::uint32_t rank = 0; rank <= lastRank; ++rank) {
    if (loopEnd[rank] != 0) {
      ++depths[rank];
      --depths[loopEnd[rank]];
    }
    depths[rank + 1] += depths[rank];
  }
  return depths;
}

void weighSlots(FlowGraph& graph) {
  constexpr int deepestLoop = 3;
  constexpr int bitsPerLoop = 2;  // A loop is taken to run four times.
  constexpr std::int64_t weightOfFollowing = 3;
  constexpr std::int64_t greatestWeight = 10'000;  // ACK reads a weight as 16 bits, and scales it.

  const std::vector<int> depths = loopDepths(graph);
  for (Slot& slot : graph.slots) slot.weight = 0;
  for (const Block& block : graph.blocks) {
    const int loops = graph.target.favoursSize ? 0 : std::min(depths[block.rank], deepestLoop);
    for (std::size_t index = 0; index < block.code.size(); ++index) {
      const Instruction& instruction = block.code[index];
      if (!isLocalAccess(instruction)) continue;
      Slot& slot =
          graph.slots[instruction.variable() != 0 ? instruction.variable() : graph.slotAt(instruction.value)];
      const std::int64_t use = isFollowedAt(block.code, index, graph.target) ? weightOfFollowing : 1;
      slot.weight = std::min(slot.weight + (use << loops * bitsPerLoop), greatestWeight);
    }
  }
}

std::vector<SlotId> likelyRegisters(FlowGraph& graph) {
  constexpr std::size_t registersOf8086 = 2;
  constexpr std::int64_t leastWeight = 3;
  std::vector<SlotId> chosen;
  if (graph.target.processor == Processor::I8080) return chosen;
  weighSlots(graph);
  const auto scoreOf = [&](SlotId id) {
    return graph.slots[id].weight - (graph.slots[id].isParameter() ? 1 : 0);
  };
  for (SlotId id = 1; id < graph.slots.size(); ++id) {
    const Slot& slot = graph.slots[id];
    if (slot.isVariable && slot.size == graph.target.wordSize && scoreOf(id) >= leastWeight)
      chosen.push_back(id);
  }
  std::ranges::sort(chosen, {}, [&](SlotId id) { return std::pair(-scoreOf(id), id); });
  chosen.resize(std::min(chosen.size(), registersOf8086));
  return chosen;
}

void keepInMemory(FlowGraph& graph, std::span<const SlotId> slots) {
  for (const SlotId id : slots) {
    graph.slots[id].isVariable = false;
    graph.slots[id].registerClass.reset();
  }
  for (Block& block : graph.blocks) {
    for (Instruction& access : block.code) {
      if (access.variable() != 0 && !graph.slots[access.variable()].isVariable) access.index = 0;
    }
  }
}

void settlePartedVariables(FlowGraph& graph) {
  std::vector<SlotId> parted;
  for (const Block& block : graph.blocks) {
    for (const Instruction& access : block.code) {
      if (isLocalAccess(access) && access.variable() == 0 &&
          graph.slots[graph.slotAt(access.value)].isVariable)
        parted.push_back(graph.slotAt(access.value));
    }
  }
  if (graph.target.processor != Processor::I8080) return keepInMemory(graph, parted);
  // Here every access is to one word. ACK's peephole optimiser would join those again, but for registers.
  std::ranges::sort(parted);
  parted.erase(std::unique(parted.begin(), parted.end()), parted.end());
  for (const SlotId id : parted) {
    Slot high = graph.slots[id];
    high.offset += high.size = graph.slots[id].size = graph.target.wordSize;
    graph.slots.push_back(high);
  }
  std::ranges::sort(graph.slots.begin() + 1, graph.slots.end(), {}, &Slot::offset);
  findVariables(graph);
}

}  // namespace cem::em::optimiser
