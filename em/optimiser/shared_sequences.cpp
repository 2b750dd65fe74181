// Code that comes again and again becomes a procedure. What it pops and the variables that it reads are the
// parameters, what it pushes is the result, and it may write only variables that nothing reads afterwards.

#include <algorithm>
#include <bit>
#include <queue>
#include <string>
#include <unordered_map>

#include "em/optimiser/liveness.h"
#include "em/optimiser/passes.h"
#include "em/optimiser/size_estimate.h"

namespace cem::em::optimiser {
namespace {

constexpr std::size_t longestSequence = 96;
constexpr std::size_t mostVariables = 8;
/// ACK's back ends return at most this many bytes.
constexpr std::int64_t widestResult = 8;
constexpr std::int64_t sizeOfCall = 3;
constexpr std::int64_t sizeOfEntryAndExit = 8;
/// A call takes time, so each one must save at least this much.
constexpr std::int64_t leastSavingPerCall = 4;

/// A run of instructions, as it grows from its first one. Runs that differ only in which variables they use
/// have the same hash.
class Sequence {
 public:
  struct Variable {
    Instruction firstAccess;
    bool isWritten = false;
    bool isLiveAfter = false;
  };

  explicit Sequence(const Target& target) : target_(target) {}

  /// False if no sequence can hold the instruction. `isLiveAfter` is about the variable that it accesses.
  bool extend(Instruction instruction, bool isLiveAfter) {
    const OpcodeInfo& info = infoOf(instruction.opcode);
    const bool needsFrame = info.operand == OperandClass::Local && instruction.variable() == 0;
    if (needsFrame || info.flow > Flow::Call || instruction.notes != 0 || instruction.opcode == Opcode::Lor)
      return false;
    if (instruction.variable() != 0) {
      instruction.index = noteAccess(instruction, isLiveAfter);
      instruction.value = 0;
    }
    taken_ = std::max(taken_, instruction.effect.popped - depth_);
    depth_ += instruction.growth();
    size_ += estimateSize(instruction, target_);
    for (const std::int64_t part : {static_cast<std::int64_t>(instruction.opcode),
                                    std::int64_t{instruction.index}, instruction.value}) {
      constexpr std::uint64_t multiplier = 0x9e37'79b9'7f4a'7c15;
      hash_ = (std::rotl(hash_, 1) ^ static_cast<std::uint64_t>(part)) * multiplier;
    }
    code_.push_back(instruction);
    return taken_ <= widestResult && variables_.size() <= mostVariables && code_.size() <= longestSequence;
  }

  [[nodiscard]] bool canBeProcedure() const {
    const bool hasPlainResult = result() == 0 || result() == target_.wordSize ||
                                result() == 2 * target_.wordSize || result() == widestResult;
    return hasPlainResult && std::ranges::none_of(variables_, [](const Variable& variable) {
             return variable.isWritten && variable.isLiveAfter;
           });
  }

  /// The bytes that a call saves, without the price of the procedure itself.
  [[nodiscard]] std::int64_t savingPerCall() const {
    std::int64_t price = sizeOfCall + (result() > 2 * target_.wordSize ? sizeOfCall : 1);
    // Two words would have stayed in registers, where anything wider is on the stack already.
    if (taken_ > 0) price += taken_ == 2 * target_.wordSize ? 3 * sizeOfCall : sizeOfCall;
    if (result() == 2 * target_.wordSize) price += sizeOfCall;
    for (const Variable& variable : variables_) {
      if (variable.firstAccess.loadsVariable()) price += estimateSize(variable.firstAccess, target_) + 1;
    }
    return size_ - price;
  }

  [[nodiscard]] std::int64_t sizeAsProcedure() const {
    return size_ + sizeOfEntryAndExit + taken_ + 2 * static_cast<std::int64_t>(variables_.size());
  }

  [[nodiscard]] std::int64_t taken() const { return taken_; }
  [[nodiscard]] std::int64_t result() const { return taken_ + depth_; }
  [[nodiscard]] std::uint64_t hash() const { return hash_; }
  /// Each access has the variable's number here, from 1 on, as its `index`.
  [[nodiscard]] const Code& code() const { return code_; }
  [[nodiscard]] const std::vector<Variable>& variables() const { return variables_; }

 private:
  std::uint32_t noteAccess(const Instruction& access, bool isLiveAfter) {
    auto variable = std::ranges::find_if(
        variables_, [&](const Variable& known) { return known.firstAccess.index == access.index; });
    if (variable == variables_.end()) variable = variables_.insert(variable, {access});
    variable->isWritten |= access.storesVariable();
    variable->isLiveAfter = isLiveAfter;
    return static_cast<std::uint32_t>(variable - variables_.begin() + 1);
  }

  const Target& target_;
  Code code_;
  std::vector<Variable> variables_;
  std::int64_t taken_ = 0;  ///< Bytes that were on the stack before.
  std::int64_t depth_ = 0;
  std::int64_t size_ = 0;
  std::uint64_t hash_ = 0;
};

/// Whether a call of ours may come between `code[index]` and the instruction before it.
bool canPartBefore(const Code& code, std::size_t index) {
  if (index == 0) return true;
  if (index == code.size()) return !code.back().isCall();
  const Instruction& before = code[index - 1];
  const Opcode opcode = code[index].opcode;
  return opcode != Opcode::Lfr && !(before.isCall() && opcode == Opcode::Asp) && before.opcode != Opcode::Lal;
}

/// The instructions that stand for one occurrence.
Code callOf(const Sequence& sequence, SymbolId procedure, const Target& target) {
  Code code;
  std::int64_t argumentBytes = sequence.taken();
  for (const Sequence::Variable& variable : sequence.variables()) {
    if (!variable.firstAccess.loadsVariable()) continue;
    code.push_back(variable.firstAccess);
    argumentBytes += variable.firstAccess.effect.pushed;
  }
  std::ranges::reverse(code);  // The first parameter is pushed last.
  code.push_back(target.instruction({Opcode::Cal, OperandKind::Procedure, procedure, 0}, 0));
  if (argumentBytes != 0) code.push_back(target.instruction(Opcode::Asp, argumentBytes, 0));
  if (sequence.result() != 0) code.push_back(target.instruction(Opcode::Lfr, sequence.result(), 0));
  return code;
}

FlowGraph procedureOf(const Sequence& sequence, SymbolId symbol, const Target& target) {
  FlowGraph graph;
  graph.target = target;
  graph.symbol = symbol;
  graph.endsRegisterMessages = true;
  std::int64_t parameterBytes = 0;
  const auto addSlot = [&](std::int64_t size, bool isParameter) {
    const std::int64_t offset =
        isParameter ? std::exchange(parameterBytes, parameterBytes + size) : -(graph.localBytes += size);
    graph.slots.push_back({offset, size, target.wordSize, RegisterClass::Any});
    return offset;
  };
  for (const Sequence::Variable& variable : sequence.variables()) {
    addSlot(std::abs(variable.firstAccess.growth()), variable.firstAccess.loadsVariable());
  }

  Code& code = graph.blocks.emplace_back().code;
  if (sequence.taken() > 0) {
    code.push_back(target.instruction(Opcode::Lal, addSlot(sequence.taken(), true), 0));
    code.push_back(target.instruction(Opcode::Loi, sequence.taken(), 0));
    // Its words may be separate values, which some back ends would not find again in a register.
    if (sequence.taken() > target.wordSize) graph.slots.back().registerClass.reset();
    if (sequence.taken() == target.wordSize)
      code = {target.instruction(Opcode::Lol, graph.slots.back().offset, 0)};
  }
  for (Instruction instruction : sequence.code()) {
    if (instruction.variable() != 0) instruction.value = graph.slots[instruction.index].offset;
    code.push_back(instruction);
  }
  code.push_back(target.instruction(Opcode::Ret, sequence.result(), 0));
  std::ranges::sort(graph.slots.begin() + 1, graph.slots.end(), {}, &Slot::offset);
  return graph;
}

class SequenceSharer {
 public:
  SequenceSharer(std::vector<FlowGraph>& graphs, Module& module)
      : module_(module), target_(graphs.front().target) {
    for (FlowGraph& graph : graphs) {
      if (!graph.isReentered && !graph.hasDynamicStack) addBlocksOf(graph);
    }
  }

  std::vector<FlowGraph> run() {
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      for (std::size_t start = 0; start < blocks_[block].code->size(); ++start)
        addCandidatesFrom(block, start);
    }
    chooseCandidates();
    for (Stretch& block : blocks_) {
      std::ranges::sort(block.edits, std::greater(), &Edit::start);
      for (const Edit& edit : block.edits) {
        const auto first = block.code->begin() + static_cast<std::ptrdiff_t>(edit.start);
        block.code->insert(block.code->erase(first, first + static_cast<std::ptrdiff_t>(edit.length)),
                           edit.call.begin(), edit.call.end());
      }
    }
    return std::move(procedures_);
  }

 private:
  struct Edit {
    std::size_t start = 0;
    std::size_t length = 0;
    Code call;
  };

  /// The code of one block.
  struct Stretch {
    Code* code = nullptr;
    std::vector<bool> isLiveAfter;  ///< By instruction, for the variable that it accesses.
    std::vector<Edit> edits;
  };

  struct Occurrence {
    std::size_t block = 0;
    std::size_t start = 0;
  };

  struct Candidate {
    [[nodiscard]] std::int64_t saving() const {
      return static_cast<std::int64_t>(occurrences.size()) * savingPerCall - sizeAsProcedure;
    }

    std::size_t length = 0;
    std::int64_t savingPerCall = 0;
    std::int64_t sizeAsProcedure = 0;
    std::vector<Occurrence> occurrences;  ///< In order.
  };

  void addBlocksOf(FlowGraph& graph) {
    const Liveness liveness(graph);
    VariableSet live(graph.slots.size());
    const std::vector<int> depths = loopDepths(graph);
    for (Block& block : graph.blocks) {
      if (depths[block.rank] > 0 && !target_.sharesInLoops) continue;
      Stretch& stretch = blocks_.emplace_back(Stretch{&block.code, std::vector<bool>(block.code.size()), {}});
      liveness.findAtExit(block, live);
      for (std::size_t index = block.code.size(); index-- > 0;) {
        stretch.isLiveAfter[index] = live.contains(block.code[index].variable());
        stepBack(block.code[index], live);
      }
    }
  }

  void addCandidatesFrom(std::size_t block, std::size_t start) {
    const Code& code = *blocks_[block].code;
    if (!canPartBefore(code, start)) return;
    Sequence sequence(target_);
    for (std::size_t index = start;
         index < code.size() && sequence.extend(code[index], blocks_[block].isLiveAfter[index]); ++index) {
      if (!canPartBefore(code, index + 1) || !sequence.canBeProcedure() ||
          sequence.savingPerCall() < leastSavingPerCall)
        continue;
      const auto [entry, isNew] = candidateByHash_.try_emplace(sequence.hash(), candidates_.size());
      if (isNew)
        candidates_.push_back({index + 1 - start, sequence.savingPerCall(), sequence.sizeAsProcedure(), {}});
      if (candidates_[entry->second].length == index + 1 - start)
        candidates_[entry->second].occurrences.push_back({block, start});
    }
  }

  /// Takes the best candidate first. Each choice can only lower the saving of the others.
  void chooseCandidates() {
    std::priority_queue<std::pair<std::int64_t, std::size_t>> queue;
    for (std::size_t index = 0; index < candidates_.size(); ++index) {
      if (candidates_[index].saving() > 0) queue.emplace(candidates_[index].saving(), index);
    }
    while (!queue.empty()) {
      const auto [promised, index] = queue.top();
      queue.pop();
      Candidate& candidate = candidates_[index];
      dropOverlappingOccurrences(candidate);
      if (candidate.saving() == promised) {
        share(candidate);
      } else if (candidate.saving() > 0) {
        queue.emplace(candidate.saving(), index);
      }
    }
  }

  void dropOverlappingOccurrences(Candidate& candidate) const {
    std::vector<Occurrence> kept;
    for (const Occurrence& place : candidate.occurrences) {
      const bool overlapsLast = !kept.empty() && kept.back().block == place.block &&
                                kept.back().start + candidate.length > place.start;
      const bool isEdited = std::ranges::any_of(blocks_[place.block].edits, [&](const Edit& edit) {
        return edit.start < place.start + candidate.length && place.start < edit.start + edit.length;
      });
      if (!overlapsLast && !isEdited) kept.push_back(place);
    }
    candidate.occurrences = std::move(kept);
  }

  void share(const Candidate& candidate) {
    const SymbolId symbol = module_.procedureNamed("__shared" + std::to_string(module_.symbolCount()));
    const Sequence model = sequenceAt(candidate.occurrences.front(), candidate.length);
    procedures_.push_back(procedureOf(model, symbol, target_));
    for (const Occurrence& place : candidate.occurrences) {
      const Sequence sequence = sequenceAt(place, candidate.length);
      // Equal hashes do not prove it.
      if (!std::ranges::equal(sequence.code(), model.code(), std::equal_to<Line>())) continue;
      blocks_[place.block].edits.push_back(
          {place.start, candidate.length, callOf(sequence, symbol, target_)});
    }
  }

  [[nodiscard]] Sequence sequenceAt(const Occurrence& place, std::size_t length) const {
    Sequence sequence(target_);
    const Stretch& block = blocks_[place.block];
    for (std::size_t index = place.start; index < place.start + length; ++index)
      sequence.extend((*block.code)[index], block.isLiveAfter[index]);
    return sequence;
  }

  Module& module_;
  Target target_;
  std::vector<Stretch> blocks_;
  std::vector<Candidate> candidates_;
  std::unordered_map<std::uint64_t, std::size_t> candidateByHash_;
  std::vector<FlowGraph> procedures_;
};

}  // namespace

std::vector<FlowGraph> shareSequences(std::vector<FlowGraph>& graphs, Module& module) {
  return graphs.empty() ? std::vector<FlowGraph>() : SequenceSharer(graphs, module).run();
}

}  // namespace cem::em::optimiser
