#include <algorithm>
#include <map>
#include <unordered_set>

#include "targets/llvm/avr/flow.h"
#include "targets/llvm/avr/passes.h"

namespace cem::avr {
namespace {

/// Whether only labels lie between the instruction and that label.
bool leadsTo(const Code& code, std::size_t index, const std::string& label) {
  for (++index; index < code.size() && code[index].op == Op::Label; ++index) {
    if (code[index].text == label) return true;
  }
  return false;
}

/// Also makes each jump name the last of the labels that stand together.
bool followJumps(Code& code) {
  const Labels labels = labelsOf(code);
  bool hasChanged = false;
  for (Instruction& jump : code) {
    constexpr int mostHops = 4;
    for (int hop = 0; hop < mostHops && jump.hasTarget(); ++hop) {
      const std::size_t next = labels.at(jump.text) + 1;
      const Instruction& there = code[next];
      const bool isLabel = there.op == Op::Label && next + 1 < code.size();
      if (there.op == Op::Return && jump.op == Op::Jump) {
        jump.become(there);
      } else if ((there.op == Op::Jump || isLabel) && there.text != jump.text) {
        jump.text = there.text;
      } else {
        break;
      }
      hasChanged = true;
    }
  }
  return hasChanged;
}

void removeUnreached(Code& code) {
  std::unordered_set<std::string> named;
  for (const Instruction& instruction : code) {
    if (instruction.hasTarget()) named.insert(instruction.text);
  }
  bool isReached = true;
  for (Instruction& instruction : std::span(code).subspan(1, code.size() - 2)) {
    const bool isLabel = instruction.op == Op::Label;
    // An `asm` may have a label of its own.
    isReached |= instruction.isInline || (isLabel && named.contains(instruction.text));
    if (!isReached || (isLabel && !named.contains(instruction.text))) instruction.remove();
    isReached &= instruction.goesOn();
  }
  compact(code);
}

/// The number of equal instructions that precede both places.
std::size_t commonLength(const Code& code, std::size_t one, std::size_t other) {
  std::size_t length = 0;
  for (;; ++length) {
    const Instruction& mine = code[one - length - 1];
    const Instruction& theirs = code[other - length - 1];
    const bool isPlain = mine.op < Op::Jump || mine.op == Op::Call;
    if (!isPlain || mine.op != theirs.op || mine.isTimed() || mine.print() != theirs.print()) return length;
  }
}

}  // namespace

bool straightenJumps(Code& code) {
  const std::size_t count = code.size();
  // A branch is taken to reach anywhere until `layOut`.
  removeUnreached(code);
  for (std::size_t index = 0; index + 1 < code.size(); ++index) {
    Instruction& jump = code[index];
    Instruction& next = code[index + 1];
    if (!jump.hasTarget()) continue;
    if (leadsTo(code, index, jump.text)) {
      jump.remove();
    } else if (jump.isBranch() && next.op == Op::Jump && leadsTo(code, index + 1, jump.text)) {
      jump.become(naming(oppositeOf(jump.op), next.text));
      next.remove();
    }
  }
  compact(code);
  const bool hasFollowed = followJumps(code);
  removeUnreached(code);
  return hasFollowed || code.size() != count;
}

bool mergeEnds(Code& code) {
  // For each label, where the paths to it end. One that needs no jump comes first.
  std::map<std::string, std::vector<std::size_t>> ends;
  for (std::size_t index = 1; index < code.size(); ++index) {
    const Instruction& each = code[index];
    if (each.op == Op::Jump) ends[each.text].push_back(index);
    if (each.op == Op::Label) ends[each.text].insert(ends[each.text].begin(), index);
  }
  const Labels labels = labelsOf(code);
  std::map<std::size_t, std::string, std::greater<>> entries;
  for (auto& [label, paths] : ends) {
    constexpr std::size_t mostRivals = 64;
    for (std::size_t path = paths.size(); path-- > 1;) {
      std::size_t length = 0;
      std::size_t entry = 0;
      for (const std::size_t rival : std::span(paths).first(std::min(path, mostRivals))) {
        const std::size_t common = commonLength(code, paths[path], rival);
        if (common > length) std::tie(length, entry) = std::pair(common, rival - common);
      }
      const auto entered = entries.lower_bound(paths[path] - 1);
      if (length == 0 || (entered != entries.end() && entered->first >= paths[path] - length)) continue;
      std::string name = label + "_" + std::to_string(entry);
      while (labels.contains(name)) name += '_';
      code[paths[path]].text = entries.try_emplace(entry, name).first->second;
      for (Instruction& each : std::span(code).subspan(paths[path] - length, length)) each.remove();
    }
  }
  for (const auto& [index, name] : entries)
    code.insert(code.begin() + static_cast<std::ptrdiff_t>(index), naming(Op::Label, name));
  compact(code);
  return !entries.empty();
}

}  // namespace cem::avr
