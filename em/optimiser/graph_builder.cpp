// Turns a procedure's lines into a graph of blocks. Messages become facts of the graph, or notes on the
// instruction that they precede, so that passes can move code without making them false. A procedure with
// anything that the passes do not understand gets no graph.

#include <algorithm>
#include <unordered_map>

#include <cassert>
#include "em/format/writer.h"
#include "em/messages/mes.h"
#include "em/optimiser/passes.h"

namespace cem::em::optimiser {
namespace {

/// Instructions that reach into frames or traps in ways that no pass follows.
bool defeatsAnalysis(const Line& line) {
  using enum Opcode;
  switch (line.opcode) {
    case Lor:
    case Str: return line.value != static_cast<std::int64_t>(MachineRegister::StackPointer);
    case Lxl:
    case Lxa:
    case Gto:
    case Sig:
    case Sim:
    case Rtt:
    case Hol: return true;
    default: return false;
  }
}

/// Cuts the lines of one procedure into blocks.
class GraphBuilder {
 public:
  GraphBuilder(const Target& target, const Procedure& procedure)
      : module_(*target.module), procedure_(procedure) {
    graph_.target = target;
    graph_.symbol = procedure.symbol;
    graph_.localBytes = procedure.localBytes;
  }

  std::optional<FlowGraph> run(std::span<const Line> lines) {
    depths_ = analyseStack(module_, procedure_);
    if (!depths_.isStatic || std::ranges::any_of(lines, defeatsAnalysis)) return std::nullopt;
    graph_.blocks.emplace_back();
    startBlock(newBlock(), 0);
    takeData(lines.subspan(1, lines.size() - 2));
    for (std::size_t index = 0; index < procedure_.code.size(); ++index) {
      if (!takeLine(index)) return std::nullopt;
    }
    std::ranges::sort(graph_.slots.begin() + 1, graph_.slots.end(), {},
                      [](const Slot& slot) { return std::pair(slot.offset, slot.size); });
    findTablesForGoto();
    return std::move(graph_);
  }

 private:
  /// Each case jump has taken its `lae`, so any that is left serves something else.
  void findTablesForGoto() {
    if (graph_.tables.empty()) return;
    for (const Block& block : graph_.blocks) {
      for (const Instruction& instruction : block.code) {
        if (instruction.kind != OperandKind::Data) continue;
        const auto table = std::ranges::find(graph_.tables, instruction.index, &CaseTable::symbol);
        if (table != graph_.tables.end()) table->isForGoto = graph_.isReentered = true;
      }
    }
  }

  void takeData(std::span<const Line> lines) {
    CaseTable* table = nullptr;
    for (const Line& line : lines) {
      if (line.isDataLabel()) {
        const auto found = std::ranges::find(procedure_.tables, line.index, &LabelTable::symbol);
        table = found == procedure_.tables.end() ? nullptr : &addTable(*found);
        if (table == nullptr) graph_.otherLines.push_back(line);
      } else if (isStorage(line.opcode) || module_.isMessage(line, Message::PackedData)) {
        (table != nullptr ? table->lines : graph_.otherLines).push_back(line);
      } else if (isPseudo(line.opcode) && line.opcode != Opcode::Mes) {
        graph_.otherLines.push_back(line);
      }
    }
  }

  CaseTable& addTable(const LabelTable& source) {
    CaseTable& table = graph_.tables.emplace_back();
    table.symbol = source.symbol;
    // Other procedures can name the table, unless cem wrote them.
    table.isForGoto = !graph_.target.hasOwnMessages && !isUsedByCaseJump(source.symbol);
    graph_.isReentered |= table.isForGoto;
    for (const LabelId label : source.labels) table.targets.push_back(blockOf(label));
    return table;
  }

  [[nodiscard]] bool isUsedByCaseJump(SymbolId table) const {
    return std::ranges::adjacent_find(procedure_.code, [&](const Line& address, const Line& jump) {
             return address.operand() == Operand::data(table) && infoOf(jump.opcode).flow == Flow::Case;
           }) != procedure_.code.end();
  }

  bool takeLine(std::size_t index) {
    const Line& line = procedure_.code[index];
    if (line.opcode == Opcode::Mes) return takeMessage(index);
    const std::int64_t depth = depths_.before[index];
    if (line.opcode == Opcode::Label) {
      startBlock(blockOf(line.value), depth);
      return true;
    }
    if (depth == StackDepths::unreachable) {
      pendingNotes_.clear();
      return true;
    }
    if (hasEnded_) startBlock(newBlock(), depth);
    return takeInstruction(index);
  }

  bool takeInstruction(std::size_t index) {
    Line line = procedure_.code[index];
    const OpcodeInfo& info = infoOf(line.opcode);
    if (line.kind == OperandKind::Label) line.value = blockOf(line.value);
    Block& block = graph_.blocks[current_];
    if (isConversion(line.opcode)) {
      const ConversionSizes sizes = conversionSizes(procedure_.code, index).value_or(ConversionSizes{});
      if (!std::in_range<std::uint8_t>(sizes.source) || !std::in_range<std::uint8_t>(sizes.target))
        return false;
      line = {line.opcode, OperandKind::Integer, static_cast<std::uint32_t>(sizes.source), sizes.target};
      assert(block.code.size() >= 2 && "a static stack means that two `loc` give the sizes");
      block.code.resize(block.code.size() - 2);
    } else if (info.flow == Flow::Case && !takeCaseTable(block, line)) {
      return false;
    }

    hasEnded_ = info.flow >= Flow::Branch;
    fallsThrough_ = info.fallsThrough();
    if (line.opcode == Opcode::Bra) {
      block.next = static_cast<BlockId>(line.value);
      return true;
    }
    Instruction instruction = graph_.target.instruction(line, position_);
    if (line.opcode == Opcode::Ass || line.opcode == Opcode::Str) {
      instruction.effect = stackEffect(module_, procedure_.code, index).value_or(StackEffect{});
    }
    graph_.hasDynamicStack |= line.opcode == Opcode::Ass || line.opcode == Opcode::Lor;
    if (info.flow == Flow::Branch) block.likelihood = std::exchange(likelihood_, Likelihood::Unknown);
    instruction.notes = takeNotes();
    block.code.push_back(instruction);
    return true;
  }

  bool takeCaseTable(Block& block, Line& jump) {
    if (block.code.empty() || block.code.back().opcode != Opcode::Lae || block.code.back().value != 0)
      return false;
    const auto table = std::ranges::find(graph_.tables, block.code.back().index, &CaseTable::symbol);
    if (table == graph_.tables.end()) return false;
    jump.index = static_cast<std::uint32_t>(table - graph_.tables.begin());
    block.code.pop_back();
    return true;
  }

  /// Equal notes get the same number, so that instructions can be compared.
  std::uint32_t takeNotes() {
    if (pendingNotes_.empty()) return 0;
    std::string text;
    for (const Line& note : pendingNotes_) text += describe(module_, note);
    const auto [entry, isNew] = notesByText_.emplace(std::move(text), graph_.notes.size());
    if (isNew) graph_.notes.push_back(pendingNotes_);
    pendingNotes_.clear();
    return entry->second;
  }

  bool takeMessage(std::size_t index) {
    const Line& line = procedure_.code[index];
    const std::optional<Message> kind = mes::kindOf(module_, line);
    if (!kind) return false;
    mes::Arguments arguments(module_, line);
    switch (*kind) {
      case Message::Register: return takeRegisterSlot(mes::Register::from(arguments));
      case Message::MemorySlot: {
        const auto slot = mes::MemorySlot::from(arguments);
        graph_.slots.push_back({slot.offset, slot.size, slot.alignment, std::nullopt});
        return true;
      }
      case Message::Signature:
        if (index == 0) {
          graph_.signature = line;
          return true;
        }
        [[fallthrough]];
      case Message::Volatile:
      case Message::Unaligned:
      case Message::DynamicStack: pendingNotes_.push_back(line); return true;
      case Message::Position: takePosition(mes::Position::from(arguments)); return true;
      case Message::Likely:
        likelihood_ = mes::Likely::from(arguments).isTaken ? Likelihood::Taken : Likelihood::NotTaken;
        return true;
      case Message::PackedData: return true;
      case Message::NonLocalGotoTarget: graph_.isReentered = true; [[fallthrough]];
      case Message::UsesFloats:
      case Message::ParameterBytes:
      case Message::Property: graph_.otherLines.push_back(line); return true;
      default: return false;
    }
  }

  bool takeRegisterSlot(const mes::Register& slot) {
    graph_.endsRegisterMessages |= slot.endsList;
    if (slot.endsList) return true;
    // Nothing is aligned beyond the word on a 16-bit machine.
    const std::int64_t alignment = module_.wordSize <= 2 ? module_.wordSize : slot.size & -slot.size;
    graph_.slots.push_back({slot.offset, slot.size, alignment, slot.registerClass});
    return slot.size > 0;
  }

  void takePosition(const mes::Position& position) {
    const Operand file = position.file ? module_.keptString(*position.file) : graph_.positions.back().file;
    position_ = static_cast<std::uint32_t>(graph_.positions.size());
    graph_.positions.push_back({position.line, position.column, file});
  }

  void startBlock(BlockId id, std::int64_t depth) {
    if (fallsThrough_) graph_.blocks[current_].next = id;
    graph_.blocks[id].entryDepth = depth;
    graph_.blocks[id].rank = ++lastRank_;
    current_ = id;
    hasEnded_ = false;
    fallsThrough_ = true;
  }

  BlockId newBlock() {
    graph_.blocks.emplace_back();
    return static_cast<BlockId>(graph_.blocks.size() - 1);
  }

  BlockId blockOf(std::int64_t label) {
    const auto [entry, isNew] = blockOfLabel_.emplace(label, noBlock);
    if (isNew) entry->second = newBlock();
    return entry->second;
  }

  const Module& module_;
  const Procedure& procedure_;
  StackDepths depths_;
  FlowGraph graph_;
  std::unordered_map<std::int64_t, BlockId> blockOfLabel_;
  std::unordered_map<std::string, std::uint32_t> notesByText_;
  std::vector<Line> pendingNotes_;
  BlockId current_ = 0;
  std::uint32_t lastRank_ = 0;
  std::uint32_t position_ = 0;
  Likelihood likelihood_ = Likelihood::Unknown;
  bool hasEnded_ = false;  ///< The current block takes no more instructions.
  bool fallsThrough_ = true;
};

}  // namespace

std::optional<FlowGraph> buildGraph(const Target& target, const Procedure& procedure,
                                    std::span<const Line> lines) {
  const auto isLabelled = [&](const LabelTable& table) {
    return std::ranges::count(procedure.tables, table.symbol, &LabelTable::symbol) == 1 &&
           std::ranges::any_of(
               lines, [&](const Line& line) { return line.isDataLabel() && line.index == table.symbol; });
  };
  if (!target.hasOwnMessages && !std::ranges::all_of(procedure.tables, isLabelled)) return std::nullopt;
  return GraphBuilder(target, procedure).run(lines);
}

}  // namespace cem::em::optimiser
