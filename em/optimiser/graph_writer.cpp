#include <algorithm>

#include <cassert>
#include <utility>
#include "em/messages/mes.h"
#include "em/optimiser/passes.h"

namespace cem::em::optimiser {
namespace {

Opcode oppositeBranch(Opcode branch) {
  using enum Opcode;
  for (const auto& [one, other] :
       {std::pair{Beq, Bne}, {Blt, Bge}, {Bgt, Ble}, {Zeq, Zne}, {Zlt, Zge}, {Zgt, Zle}}) {
    if (branch == one) return other;
    if (branch == other) return one;
  }
  return branch;
}

/// Turns blocks back into lines.
class GraphWriter {
 public:
  GraphWriter(const FlowGraph& graph, Module& module, std::vector<Line>& lines)
      : graph_(graph),
        module_(module),
        lines_(lines),
        order_(orderBlocks(graph)),
        labels_(graph.blocks.size()) {}

  void run() {
    numberLabels();
    const Operand localBytes = Operand::integer(graph_.localBytes);
    lines_.push_back(module_.pseudo(Opcode::Pro, {Operand::procedure(graph_.symbol), localBytes}));
    if (graph_.signature) lines_.push_back(*graph_.signature);
    writeSlots();
    lines_.insert(lines_.end(), graph_.otherLines.begin(), graph_.otherLines.end());
    for (std::size_t place = 0; place < order_.size(); ++place) writeBlock(order_[place], following(place));
    for (const CaseTable* table : usedTables_) writeTable(*table);
    lines_.push_back(module_.pseudo(Opcode::End, {localBytes}));
  }

 private:
  [[nodiscard]] BlockId following(std::size_t place) const {
    return place + 1 < order_.size() ? order_[place + 1] : noBlock;
  }

  /// Only the blocks that something jumps to get a label.
  void numberLabels() {
    for (const CaseTable& table : graph_.tables) {
      if (table.isForGoto) usedTables_.push_back(&table);
    }
    for (std::size_t place = 0; place < order_.size(); ++place) {
      const Block& block = graph_.blocks[order_[place]];
      if (block.exit() == Flow::Case) {
        const CaseTable* table = &graph_.tables[block.code.back().index];
        if (std::ranges::count(usedTables_, table) == 0) usedTables_.push_back(table);
        continue;
      }
      graph_.forEachSuccessor(block, [&](BlockId successor) {
        if (successor != following(place) || (block.branches() && block.next == block.branchTarget()))
          labels_[successor] = 1;
      });
    }
    for (const CaseTable* table : usedTables_) {
      for (const BlockId target : table->targets) labels_[target] = 1;
    }
    LabelId last = 0;
    for (const BlockId id : order_) {
      if (labels_[id] != 0) labels_[id] = ++last;
    }
  }

  void writeSlots() {
    for (const Slot& slot : std::span(graph_.slots).subspan(1)) {
      if (slot.registerClass) {
        writeMessage(mes::Register{slot.offset, slot.size, *slot.registerClass, slot.weight});
      } else {
        writeMessage(mes::MemorySlot{slot.offset, slot.size, slot.alignment});
      }
    }
    if (graph_.endsRegisterMessages) writeMessage(mes::Register{.endsList = true});
  }

  void writeBlock(BlockId id, BlockId following) {
    const Block& block = graph_.blocks[id];
    if (labels_[id] != 0) {
      lines_.push_back({Opcode::Label, OperandKind::Label, 0, labels_[id]});
      position_ = 0;
    }
    for (const Instruction& instruction :
         std::span(block.code).first(block.code.size() - (block.branches() ? 1 : 0))) {
      writeInstruction(instruction);
    }
    const BlockId next = block.branches() ? writeBranch(block, following) : block.next;
    if (next != noBlock && next != following)
      lines_.push_back({Opcode::Bra, OperandKind::Label, 0, labels_[next]});
    // Code that ran off the end of its procedure still does.
    if (next == noBlock &&
        infoOf(block.code.empty() ? Opcode::Nop : block.code.back().opcode).fallsThrough() &&
        following != noBlock) {
      lines_.push_back({Opcode::Ret, OperandKind::Integer, 0, 0});
    }
  }

  /// Gives the block to which control goes if the branch as written is not taken.
  BlockId writeBranch(const Block& block, BlockId following) {
    assert(block.branches());
    Instruction branch = block.code.back();
    const bool isInverted = block.branchTarget() == following && block.next != noBlock;
    if (isInverted) branch.opcode = oppositeBranch(branch.opcode);
    branch.value = labels_[isInverted ? block.next : block.branchTarget()];
    writePosition(branch.position);
    if (block.likelihood != Likelihood::Unknown) {
      writeMessage(mes::Likely{(block.likelihood == Likelihood::Taken) != isInverted});
    }
    writeInstruction(branch);
    return isInverted ? following : block.next;
  }

  void writeInstruction(const Instruction& instruction) {
    Line line = instruction;
    if (mayFollowPosition(instruction)) writePosition(instruction.position);
    const std::vector<Line>& notes = graph_.notes[instruction.notes];
    lines_.insert(lines_.end(), notes.begin(), notes.end());
    if (isConversion(line.opcode)) {
      lines_.push_back({Opcode::Loc, OperandKind::Integer, 0, line.index});
      lines_.push_back({Opcode::Loc, OperandKind::Integer, 0, line.value});
      line = {line.opcode};
    } else if (infoOf(line.opcode).flow == Flow::Case) {
      lines_.push_back({Opcode::Lae, OperandKind::Data, graph_.tables[line.index].symbol, 0});
    }
    if (line.kind == OperandKind::Integer) line.index = 0;
    lines_.push_back(line);
  }

  /// No message may part a call from its result, or an address from the access to a register's slot.
  [[nodiscard]] bool mayFollowPosition(const Instruction& instruction) const {
    if (instruction.opcode == Opcode::Asp || instruction.opcode == Opcode::Lfr ||
        instruction.opcode == Opcode::Lor)
      return false;
    return lines_.back().opcode != Opcode::Lal ||
           (instruction.opcode != Opcode::Loi && instruction.opcode != Opcode::Sti);
  }

  void writePosition(std::uint32_t id) {
    if (id == 0 || id == position_) return;
    position_ = id;
    const SourcePosition& position = graph_.positions[id];
    mes::Position message{static_cast<std::uint32_t>(position.line),
                          static_cast<std::uint32_t>(position.column)};
    if (std::exchange(file_, position.file) != position.file) message.file = module_.text(position.file);
    writeMessage(message);
  }

  void writeTable(const CaseTable& table) {
    lines_.push_back({Opcode::Label, OperandKind::Data, table.symbol, 0});
    auto target = table.targets.begin();
    for (const Line& line : table.lines) {
      std::vector<Operand> values(module_.arguments(line).begin(), module_.arguments(line).end());
      for (Operand& value : values) {
        if (value.kind == OperandKind::Label) value.value = labels_[*target++];
      }
      lines_.push_back(module_.pseudo(line.opcode, values));
    }
    assert(target == table.targets.end());
  }

  void writeMessage(const auto& message) { lines_.push_back(mes::write(module_, message)); }

  const FlowGraph& graph_;
  Module& module_;
  std::vector<Line>& lines_;
  std::vector<BlockId> order_;
  std::vector<LabelId> labels_;  ///< By block; 0 is none.
  std::vector<const CaseTable*> usedTables_;
  std::uint32_t position_ = 0;
  Operand file_;
};

}  // namespace

void writeGraph(const FlowGraph& graph, Module& module, std::vector<Line>& lines) {
  GraphWriter(graph, module, lines).run();
}

}  // namespace cem::em::optimiser
