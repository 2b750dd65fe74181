// Programs print a page of text with a call for each line, and each call takes more bytes than many a line.
// A call that only prints a literal, right next to one like it, gives its text to that one instead.

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "em/instructions.h"
#include "em/link/linkage.h"
#include "em/optimiser/shared_strings.h"
#include "targets/ack/ack_module.h"

namespace cem {
namespace {

struct Printer {
  std::string_view name;
  bool takesStream;            ///< Before the text.
  std::string_view separator;  ///< What it prints after the text.
};

constexpr auto printers =
    std::to_array<Printer>({{"printf", false, ""}, {"fprintf", true, ""}, {"puts", false, "\n"}});

bool isPlainLoad(em::Opcode opcode) {
  using enum em::Opcode;
  return opcode == Loc || opcode == Ldc || opcode == Lol || opcode == Ldl || opcode == Loe || opcode == Lde ||
         opcode == Lal || opcode == Lae || opcode == Loi || opcode == Lof || opcode == Adp || opcode == Cii;
}

class OutputJoiner {
 public:
  explicit OutputJoiner(em::Module& module)
      : module_(module),
        linkages_(em::linkageOf(module)),
        texts_(constantTextsOf(module, false)),
        isDropped_(module.lines.size()) {
    for (std::size_t index = 0; index < module.lines.size(); ++index) {
      const em::Line& line = module.lines[index];
      if (em::isInstruction(line.opcode) || line.isInstructionLabel() ||
          module.isMessage(line, em::Message::Volatile))
        code_.push_back(index);
      if (const std::optional<std::string_view> text = textPushedBy(line)) ++uses_[*text];
    }
  }

  void run() {
    std::optional<Call> last;
    for (std::size_t place = 0; place < code_.size(); ++place) {
      std::optional<Call> call = callAt(place);
      if (!call) continue;
      if (last && canJoin(*last, *call)) {
        call->text.insert(0, last->text + std::string(last->printer->separator));
        call->hasGrown = true;
        // The one with other arguments stays.
        const Call dropped = last->hasOtherArguments ? *call : *last;
        for (std::size_t index = dropped.start; index < dropped.end; ++index) isDropped_[code_[index]] = true;
        call->start = last->hasOtherArguments ? last->start : call->start;
        call->hasOtherArguments |= last->hasOtherArguments;
        last.reset();
      }
      if (last) finish(*last);
      last = std::move(call);
    }
    if (last) finish(*last);
    isDropped_.resize(module_.lines.size());
    std::vector<em::Line> lines;
    for (std::size_t index = 0; index < isDropped_.size(); ++index) {
      if (!isDropped_[index]) lines.push_back(module_.lines[index]);
    }
    module_.lines = std::move(lines);
  }

 private:
  /// A call whose result is not used, from the push of its text on.
  struct Call {
    const Printer* printer = nullptr;
    std::size_t start = 0;
    std::size_t end = 0;
    std::string text;
    bool hasOtherArguments = false;
    bool hasGrown = false;
  };

  [[nodiscard]] const em::Line& at(std::size_t place) const { return module_.lines[code_[place]]; }

  [[nodiscard]] std::optional<std::string_view> textPushedBy(const em::Line& line) const {
    if (line.opcode != em::Opcode::Lae || line.value != 0 || !module_.symbol(line.index).name.empty())
      return std::nullopt;
    const auto text = texts_.find(line.index);
    if (text == texts_.end() || text->second.find('\0') == std::string::npos) return std::nullopt;
    return text->second.c_str();
  }

  [[nodiscard]] std::optional<Call> callAt(std::size_t place) const {
    using enum em::Opcode;
    constexpr std::size_t sizeOfCall = 8;
    if (at(place).opcode != Cal || linkages_[at(place).index].isDefined || place + 2 >= code_.size())
      return std::nullopt;
    const auto* printer = std::ranges::find(printers, module_.symbol(at(place).index).name, &Printer::name);
    if (printer == printers.end() || at(place + 1).opcode != Asp || at(place + 2).opcode == Lfr)
      return std::nullopt;
    const std::size_t pushes = printer->takesStream ? 2 : 1;
    if (place < pushes) return std::nullopt;
    const em::Line& stream = at(place - 1);
    const bool isPlainStream =
        stream.opcode == Lae || (stream.opcode == Lol && module_.pointerSize == module_.wordSize);
    const std::optional<std::string_view> text = textPushedBy(at(place - pushes));
    if (!text || (printer->takesStream && !isPlainStream)) return std::nullopt;
    // A text that comes elsewhere too is kept once, unless a copy is shorter than a call.
    if (uses_.at(*text) > 1 && text->size() > sizeOfCall) return std::nullopt;
    return Call{printer, place - pushes, place + 2, std::string(*text),
                at(place + 1).value != static_cast<std::int64_t>(pushes * module_.pointerSize)};
  }

  [[nodiscard]] bool canJoin(const Call& first, const Call& second) const {
    if (first.printer != second.printer || (first.hasOtherArguments && second.hasOtherArguments))
      return false;
    // Only the later call's arguments may come between, and the earlier text then waits for them.
    if (first.end > second.start || (first.end != second.start && !second.hasOtherArguments)) return false;
    const auto storesCount = [](std::string_view conversion) { return conversion.ends_with('n'); };
    if (std::ranges::any_of(conversionsIn(second.text), storesCount)) return false;
    for (std::size_t place = first.end; place < second.start; ++place) {
      if (!isPlainLoad(at(place).opcode)) return false;
    }
    return !first.printer->takesStream || at(first.start + 1) == at(second.start + 1);
  }

  void finish(const Call& call) {
    if (!call.hasGrown) return;
    const em::SymbolId label = module_.newDataLabel();
    module_.lines[code_[call.start]].index = label;
    em::optimiser::defineLiteral(module_, label, call.text + '\0');
  }

  em::Module& module_;
  std::vector<em::Linkage> linkages_;
  std::unordered_map<em::SymbolId, std::string> texts_;
  std::vector<std::size_t> code_;  ///< The lines that are instructions, or that no call may be moved past.
  std::map<std::string_view, int> uses_;
  std::vector<bool> isDropped_;  ///< By line.
};

}  // namespace

void joinOutputCalls(em::Module& module) { OutputJoiner(module).run(); }

}  // namespace cem
