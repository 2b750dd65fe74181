// Code that comes again and again becomes a procedure. A sequence starts at every instruction, and all grow
// in step for as long as another has the same shape. Each such group is a candidate, and so is each part of
// it that agrees on more operands. The candidates that save most are taken first.

#include <algorithm>
#include <map>
#include <queue>
#include <string>

#include "em/optimiser/liveness.h"
#include "em/optimiser/passes.h"
#include "em/optimiser/sequence.h"
#include "em/optimiser/size_estimate.h"

namespace cem::em::optimiser {
namespace {

/// Whether a call of ours may come between `code[index]` and the instruction before it.
bool canPartBefore(const Code& code, std::size_t index) {
  using enum Opcode;
  if (index == 0) return true;
  if (index == code.size()) return !code.back().isCall();
  const Opcode before = code[index - 1].opcode;
  const Opcode opcode = code[index].opcode;
  const bool isComparison = before == Cmi || before == Cmu || before == Cms || before == Cmp;
  const bool isAccess = opcode == Loi || opcode == Sti;
  return opcode != Lfr && !(code[index - 1].isCall() && opcode == Asp) && !isComparison &&
         !(before == Lal && isAccess);
}

/// The back ends fold these into the instruction that uses them, which a result cannot be.
bool isFoldedIntoUser(const Instruction& instruction) {
  return instruction.opcode == Opcode::Adp ||
         (instruction.effect.popped == 0 && instruction.effect.pushed != 0 &&
          instruction.opcode != Opcode::Lfr);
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
    findCandidates(Reach::Copies);
    if (target_.processor != Processor::Unknown) findCandidates(Reach::Frame);
    chooseCandidates();
    for (Stretch& stretch : stretches_) {
      Code& code = stretch.block->code;
      std::ranges::sort(stretch.edits, std::greater(), &Edit::start);
      for (const Edit& edit : stretch.edits) {
        const auto first = code.begin() + static_cast<std::ptrdiff_t>(edit.start);
        code.insert(code.erase(first, first + static_cast<std::ptrdiff_t>(edit.length)), edit.call.begin(),
                    edit.call.end());
      }
    }
    for (const auto& [graph, slots] : exposed_) keepInMemory(*graph, slots);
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
    FlowGraph* graph = nullptr;
    Block* block = nullptr;
    std::vector<Setting> settings;  ///< By instruction.
    std::vector<Edit> edits;
  };

  struct Occurrence {
    std::uint32_t stretch = 0;
    std::uint32_t start = 0;
    std::int64_t gain = 0;  ///< What a call saves, less the price of its time.
  };

  struct Growing {
    Occurrence place;
    Sequence sequence;
  };

  struct Candidate {
    Reach reach{};
    std::size_t length = 0;
    std::int64_t sizeAsProcedure = 0;
    std::vector<Occurrence> occurrences;  ///< In order.
  };

  void addBlocksOf(FlowGraph& graph) {
    const Liveness liveness(graph);
    VariableSet live(graph.slots.size());
    const std::vector<SlotId> registers = likelyRegisters(graph);
    for (Block& block : graph.blocks) {
      if (block.callPrice == forbiddingPrice) continue;
      std::vector<Setting> settings(block.code.size());
      liveness.findAtExit(block, live);
      for (std::size_t index = block.code.size(); index-- > 0;) {
        const SlotId variable = block.code[index].variable();
        const bool isInRegister = std::ranges::count(registers, variable) != 0;
        settings[index] = {estimateSizeAt(block.code, index, isInRegister, target_), live.contains(variable),
                           isInRegister};
        stepBack(block.code[index], live);
      }
      stretches_.push_back({&graph, &block, std::move(settings), {}});
    }
  }

  [[nodiscard]] const Code& codeOf(const Occurrence& place) const {
    return stretches_[place.stretch].block->code;
  }

  void findCandidates(Reach reach) {
    std::vector<Growing> all;
    for (std::uint32_t stretch = 0; stretch < stretches_.size(); ++stretch) {
      const Code& code = stretches_[stretch].block->code;
      for (std::uint32_t start = 0; start < code.size(); ++start) {
        if (canPartBefore(code, start)) all.push_back({{stretch, start}, Sequence(target_, reach)});
      }
    }
    std::vector<std::vector<Growing*>> groups(1);
    for (Growing& growing : all) groups[0].push_back(&growing);
    for (std::size_t length = 1; !groups.empty(); ++length) {
      for (const std::vector<Growing*>& group : std::exchange(groups, {})) {
        for (auto& [shape, members] : extendAll(group, length)) {
          if (members.size() < 2) continue;
          addCandidates(members, {reach, length, 0, {}});
          groups.push_back(std::move(members));
        }
      }
    }
  }

  /// Gives those that reach the length, by their shapes.
  [[nodiscard]] std::map<std::uint64_t, std::vector<Growing*>> extendAll(const std::vector<Growing*>& group,
                                                                         std::size_t length) const {
    std::map<std::uint64_t, std::vector<Growing*>> byShape;
    for (Growing* growing : group) {
      const std::vector<Setting>& settings = stretches_[growing->place.stretch].settings;
      const std::size_t index = growing->place.start + length - 1;
      if (index < settings.size() && growing->sequence.extend(codeOf(growing->place)[index], settings[index]))
        byShape[growing->sequence.shape()].push_back(growing);
    }
    return byShape;
  }

  void addCandidates(const std::vector<Growing*>& group, const Candidate& empty) {
    std::map<std::uint64_t, Candidate> byKey;
    for (const Growing* growing : group) {
      Occurrence place = growing->place;
      const Sequence& sequence = growing->sequence;
      const std::size_t end = place.start + empty.length;
      if (isFoldedIntoUser(codeOf(place)[end - 1]) || !canPartBefore(codeOf(place), end) ||
          !sequence.canBeProcedure())
        continue;
      place.gain = sequence.savingPerCall() - stretches_[place.stretch].block->callPrice;
      if (place.gain <= 0) continue;
      for (const std::uint64_t key : sequence.keys()) {
        Candidate& candidate = byKey.try_emplace(key, empty).first->second;
        if (candidate.occurrences.empty()) candidate.sizeAsProcedure = sequence.sizeAsProcedure();
        candidate.occurrences.push_back(place);
      }
    }
    for (auto& [key, candidate] : byKey) {
      std::int64_t mostSaving = -candidate.sizeAsProcedure;
      for (const Occurrence& place : candidate.occurrences) mostSaving += place.gain;
      if (mostSaving <= 0) continue;
      queue_.emplace(mostSaving, candidates_.size());
      candidates_.push_back(std::move(candidate));
    }
  }

  /// A candidate waits with the most that it could save, and is taken once that proves true.
  void chooseCandidates() {
    while (!queue_.empty()) {
      const auto [promised, index] = queue_.top();
      queue_.pop();
      Candidate& candidate = candidates_[index];
      dropOverlappingOccurrences(candidate);
      if (candidate.occurrences.size() < 2) continue;
      const Sequence::Arguments arguments = argumentsOf(candidate);
      constexpr std::int64_t sizeOfArgument = 5;
      const std::int64_t price = sizeOfArgument * std::ranges::max(arguments);
      std::erase_if(candidate.occurrences, [&](const Occurrence& place) { return place.gain <= price; });
      std::int64_t saving = -candidate.sizeAsProcedure;
      for (const Occurrence& place : candidate.occurrences) saving += place.gain - price;
      if (saving >= promised) {
        share(candidate, arguments);
      } else if (saving > 0) {
        queue_.emplace(saving, index);
      }
    }
  }

  void dropOverlappingOccurrences(Candidate& candidate) const {
    std::vector<Occurrence> kept;
    for (const Occurrence& place : candidate.occurrences) {
      const bool overlapsLast = !kept.empty() && kept.back().stretch == place.stretch &&
                                kept.back().start + candidate.length > place.start;
      const bool isEdited = std::ranges::any_of(stretches_[place.stretch].edits, [&](const Edit& edit) {
        return edit.start < place.start + candidate.length && place.start < edit.start + edit.length;
      });
      if (!overlapsLast && !isEdited) kept.push_back(place);
    }
    candidate.occurrences = std::move(kept);
  }

  /// An open operand is an argument if the occurrences differ in it. Two that always agree are one argument.
  [[nodiscard]] Sequence::Arguments argumentsOf(const Candidate& candidate) const {
    const auto at = [&](const Occurrence& place, std::size_t index) -> const Instruction& {
      return codeOf(place)[place.start + index];
    };
    const Occurrence& model = candidate.occurrences.front();
    const Sequence empty(target_, candidate.reach);
    Sequence::Arguments arguments(candidate.length);
    std::vector<std::size_t> firstUses;
    for (std::size_t index = 0; index < candidate.length; ++index) {
      const auto isAlways = [&](const auto& otherFor) {
        return std::ranges::all_of(candidate.occurrences, [&](const Occurrence& place) {
          return std::equal_to<Line>()(at(place, index), otherFor(place));
        });
      };
      if (!empty.isOpen(at(model, index))) continue;
      if (!needsFrame(at(model, index)) && isAlways([&](const Occurrence&) { return at(model, index); }))
        continue;
      const auto earlier = std::ranges::find_if(firstUses, [&](std::size_t use) {
        return isAlways([&](const Occurrence& place) { return at(place, use); });
      });
      arguments[index] = static_cast<std::uint8_t>(earlier - firstUses.begin() + 1);
      if (earlier == firstUses.end()) firstUses.push_back(index);
    }
    return arguments;
  }

  void share(const Candidate& candidate, const Sequence::Arguments& arguments) {
    const SymbolId symbol = module_.procedureNamed("__shared" + std::to_string(module_.symbolCount()));
    const Sequence model = sequenceAt(candidate.occurrences.front(), candidate);
    Block& body = procedures_.emplace_back(model.procedureOf(symbol, arguments)).blocks[0];
    for (const Occurrence& place : candidate.occurrences) {
      const Sequence sequence = sequenceAt(place, candidate);
      if (!sequence.hasShapeOf(model)) continue;
      Stretch& stretch = stretches_[place.stretch];
      stretch.edits.push_back({place.start, candidate.length, sequence.callOf(symbol, arguments)});
      body.callPrice = std::max(body.callPrice, stretch.block->callPrice);
      for (std::size_t index = place.start; index < place.start + candidate.length; ++index) {
        const Instruction& access = stretch.block->code[index];
        const bool isCopied = access.variable() != 0 &&
                              (candidate.reach == Reach::Copies || stretch.settings[index].isInRegister);
        if (infoOf(access.opcode).operand == OperandClass::Local && !isCopied)
          exposed_[stretch.graph].push_back(stretch.graph->slotAt(access.value));
      }
    }
  }

  [[nodiscard]] Sequence sequenceAt(const Occurrence& place, const Candidate& candidate) const {
    Sequence sequence(target_, candidate.reach);
    for (std::size_t index = place.start; index < place.start + candidate.length; ++index)
      sequence.extend(codeOf(place)[index], stretches_[place.stretch].settings[index]);
    return sequence;
  }

  Module& module_;
  Target target_;
  std::vector<Stretch> stretches_;
  std::vector<Candidate> candidates_;
  std::priority_queue<std::pair<std::int64_t, std::size_t>> queue_;  ///< Savings, and their candidates.
  std::vector<FlowGraph> procedures_;
  std::map<FlowGraph*, std::vector<SlotId>>
      exposed_;  ///< The slots that the new procedures reach by address.
};

}  // namespace

std::vector<FlowGraph> shareSequences(std::vector<FlowGraph>& graphs, Module& module) {
  return graphs.empty() ? std::vector<FlowGraph>() : SequenceSharer(graphs, module).run();
}

}  // namespace cem::em::optimiser
