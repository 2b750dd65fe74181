// Covers a routine with idioms. Working from its end, each operation takes the idiom that saves most,
// counting what the operations after that idiom save in their turn. No operation is moved or dropped, so a
// jump or a resumed trap may come to any of them.
#include "targets/interpreter/translator/fusion.h"

#include <algorithm>

#include "targets/interpreter/translator/sole_reader.h"

namespace cem::interpreter {
namespace {

/// What is saved, roughly in the processor's instructions.
constexpr int savedByJoining = 4;
constexpr int savingOf(Handover handover) {
  constexpr std::array savings{0, 2, 4, 2};
  return savings[std::size_t(handover)];
}

class Fuser {
 public:
  Fuser(Routine& routine, std::span<const Slot> abandoned)
      : routine_(routine),
        readers_(routine.code, abandoned),
        best_(routine.code.size() + 1),
        closesLoop_(routine.code.size()) {
    for (const Routine::Loop& loop : routine.loops) closesLoop_[loop.jump] = true;
  }

  void run() {
    std::vector<Operation>& code = routine_.code;
    for (std::size_t start = code.size(); start-- > 0;) {
      best_[start] = {code[start].handler, best_[start + 1].saving};
      for (const Opening& opening : idiomsOpenedBy(code[start].handler)) consider(start, opening);
    }
    for (std::size_t index = 0; index < code.size(); ++index) code[index].handler = best_[index].handler;
  }

 private:
  struct Choice {
    Handler handler = nullptr;
    int saving = 0;  ///< From here to the end of the routine.
  };

  [[nodiscard]] bool fits(std::size_t at, const Part& part) const {
    if (routine_.code[at].handler != part.handler) return false;
    if (part.handover == Handover::Written) return true;
    if (part.handover == Handover::Shared) return readers_.isReadNext(at, part.field);
    // --check looks at slots behind the operations' backs.
    const std::optional<Reader> reader = routine_.isChecked ? std::nullopt : readers_.soleReaderOf(at);
    if (!reader) return false;
    if (part.handover == Handover::Passed) return reader->place == Place::Accumulator;
    return reader->place == Place::Slot && reader->distance == part.distance && reader->field == part.field;
  }

  void consider(std::size_t start, const Opening& opening) {
    const auto choices = opening.idiom->choices;
    const Part& first = choices.front()[opening.choice];
    if (start + choices.size() > routine_.code.size() || !fits(start, first)) return;
    std::size_t combination = opening.choice;
    int saving = savingOf(first.handover) + best_[start + choices.size()].saving;
    for (std::size_t offset = 1; offset < choices.size(); ++offset) {
      const std::span<const Part> parts = choices[offset];
      const auto part =
          std::ranges::find_if(parts, [&](const Part& each) { return fits(start + offset, each); });
      if (part == parts.end() || closesLoop_[start + offset - 1]) return;
      combination = (combination * parts.size()) + (part - parts.begin());
      saving += savedByJoining + savingOf(part->handover);
    }
    if (saving > best_[start].saving) best_[start] = {opening.idiom->handlers[combination], saving};
  }

  Routine& routine_;
  ResultReaders readers_;
  std::vector<Choice> best_;
  std::vector<bool> closesLoop_;  ///< Control seldom runs straight on from there.
};

}  // namespace

void fuse(Routine& routine, std::span<const Slot> abandoned) { Fuser(routine, abandoned).run(); }

}  // namespace cem::interpreter
