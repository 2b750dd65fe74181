// A sequence that recurs becomes a subroutine, since `rcall` takes only one word. One that ends in a call
// ends in a jump instead, so its callee finds the stack as it expects; one that ends in a return is itself
// reached by a jump. The best sequence is taken first, of those that lie within a short call's reach of one
// place.

#include <algorithm>
#include <map>
#include <queue>

#include "targets/llvm/avr/flow.h"
#include "targets/llvm/avr/passes.h"

namespace cem::avr {
namespace {

constexpr std::size_t longestSequence = 32;
/// The bytes on either side of the subroutines that may use them. The rest of a call's reach is for
/// themselves.
constexpr int sharingReach = 3800;
/// A device gives a timed sequence four cycles.
constexpr std::size_t timedInstructions = 4;

/// Which instructions must keep their speed: those after the use of a device, and those of a loop without
/// calls.
std::vector<bool> hurriedIn(const Code& code) {
  const Labels labels = labelsOf(code);
  std::vector<bool> hurried(code.size());
  std::size_t lastCall = 0;
  for (std::size_t index = 0; index < code.size(); ++index) {
    const Instruction& each = code[index];
    const auto hurry = [&](std::size_t first, std::size_t last) {
      for (std::size_t at = first; at <= last && at < code.size(); ++at) hurried[at] = true;
    };
    if (each.op == Op::Call) lastCall = index;
    if (each.isTimed()) hurry(index, index + timedInstructions - 1);
    if (each.op == Op::Skip) hurry(index, index + 1);
    const auto target = each.hasTarget() ? labels.find(each.text) : labels.end();
    if (target != labels.end() && target->second > lastCall && index - target->second < longestSequence * 2)
      hurry(target->second, index);
  }
  return hurried;
}

class Sharer {
 public:
  explicit Sharer(std::span<Routine> routines) {
    std::unordered_map<std::string, int> numbers;
    for (Routine& routine : routines) {
      if (routine.facts.goal != Goal::SharedSize) continue;
      const std::vector<bool> hurried = hurriedIn(routine.code);
      for (std::size_t index = 0; index < routine.code.size(); ++index) {
        Instruction& each = routine.code[index];
        const bool moves = !hurried[index] && !each.hasTarget() && each.op != Op::Label;
        const std::string text = each.op == Op::Call ? each.text : each.print();
        row_.push_back(&each);
        kinds_.push_back(moves ? numbers.try_emplace(text, numbers.size()).first->second : barred);
      }
    }
  }

  /// Gives the subroutines, whose labels start with the prefix.
  Code share(const std::string& prefix) {
    std::vector<std::size_t> everyStart(row_.size());
    for (std::size_t index = 0; index < row_.size(); ++index) everyStart[index] = index;
    lengthen({0, 0, std::move(everyStart)}, false);

    Code subroutines;
    while (!candidates_.empty()) {
      Sequence best = candidates_.top();
      candidates_.pop();
      const int promised = best.gain;
      if (assess(best) == promised) {
        extract(best, prefix + std::to_string(subroutines.size()), subroutines);
      } else if (best.gain > 0) {
        candidates_.push(std::move(best));
      }
    }
    return subroutines;
  }

 private:
  static constexpr int barred = -1;

  struct Sequence {
    bool operator<(const Sequence& other) const {
      return std::tie(gain, length, starts.front()) <
             std::tie(other.gain, other.length, other.starts.front());
    }

    int gain;
    std::size_t length;
    std::vector<std::size_t> starts;
  };

  /// Finds the candidates that start with the sequence. Each routine ends in a label, which is barred.
  void lengthen(const Sequence& sequence, bool usesStack) {
    std::map<int, std::vector<std::size_t>> byNext;
    for (const std::size_t start : sequence.starts) byNext[kinds_[start + sequence.length]].push_back(start);
    for (auto& [kind, starts] : byNext) {
      if (kind == barred || starts.size() < 2) continue;
      const Sequence longer{0, sequence.length + 1, std::move(starts)};
      const Instruction& last = *row_[longer.starts.front() + sequence.length];
      const bool needsStack = usesStack || last.usesStack || last.op == Op::Push || last.op == Op::Pop;
      if (Sequence candidate = longer; (!needsStack || last.op == Op::Return) && assess(candidate) > 0)
        candidates_.push(std::move(candidate));
      if (last.op != Op::Call && last.op != Op::Return && longer.length < longestSequence)
        lengthen(longer, needsStack);
    }
  }

  /// Drops the occurrences that overlap or are taken, and gives the bytes that the rest would save.
  int assess(Sequence& sequence) const {
    std::vector<std::size_t> free;
    for (const std::size_t start : sequence.starts) {
      if ((free.empty() || start >= free.back() + sequence.length) &&
          std::ranges::count(std::span(kinds_).subspan(start, sequence.length), barred) == 0)
        free.push_back(start);
    }
    sequence.starts = std::move(free);
    sequence.gain = 0;
    if (sequence.starts.empty()) return 0;
    const auto body = std::span(row_).subspan(sequence.starts.front(), sequence.length);
    int size = 0;
    for (const Instruction* each : body) size += each->size();
    const int ending = body.back()->op == Op::Call || body.back()->op == Op::Return ? 0 : 2;
    sequence.gain = (static_cast<int>(sequence.starts.size()) * (size - 2)) - size - ending;
    return sequence.gain;
  }

  void extract(const Sequence& sequence, const std::string& label, Code& subroutines) {
    subroutines.push_back(naming(Op::Label, label));
    for (const Instruction* each : std::span(row_).subspan(sequence.starts.front(), sequence.length))
      subroutines.emplace_back().become(*each);
    const Op last = subroutines.back().op;
    if (last == Op::Call) {
      subroutines.back().op = Op::Jump;
    } else if (last != Op::Return) {
      subroutines.push_back(*Instruction::parse("ret"));
    }
    for (const std::size_t start : sequence.starts) {
      for (std::size_t index = start; index < start + sequence.length; ++index) {
        row_[index]->remove();
        kinds_[index] = barred;
      }
      row_[start]->become(naming(last == Op::Return ? Op::Jump : Op::Call, label));
    }
  }

  std::vector<Instruction*> row_;
  std::vector<int> kinds_;  ///< Equal instructions have the same.
  std::priority_queue<Sequence> candidates_;
};

/// How many of the routines fit in that reach. At least `least` do.
std::size_t countWithin(std::span<Routine> routines, std::size_t least) {
  std::size_t count = 0;
  for (int size = 0; count < routines.size(); ++count) {
    size += sizeOf(routines[count].code);
    if (size > sharingReach && count >= least) break;
  }
  return count;
}

}  // namespace

void shareSequences(std::span<Routine> routines) {
  while (!routines.empty()) {
    const std::size_t before = countWithin(routines, 1);
    const std::size_t count = before + countWithin(routines.subspan(before), 0);
    Code& home = routines[before - 1].code;
    const Code subroutines = Sharer(routines.first(count)).share(".Lshared" + home.back().text + "_");
    // Near the middle, all of a long routine reaches them.
    auto place = home.end() - 1;
    int excess = sizeOf(home) - sharingReach;
    for (auto each = home.end() - 2; each > home.begin() + 1 && excess > 0; --each) {
      excess -= each->size();
      if (!each->goesOn() && (each - 1)->op != Op::Skip) place = each + 1;
    }
    home.insert(place, subroutines.begin(), subroutines.end());
    for (Routine& routine : routines.first(count)) compact(routine.code);
    routines = routines.subspan(count);
  }
}

}  // namespace cem::avr
