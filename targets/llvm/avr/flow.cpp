#include "targets/llvm/avr/flow.h"

#include <algorithm>

namespace cem::avr {
namespace {

/// Numbers below this are bytes and symbolic constants. At a label, an unknown value has this plus the first
/// register that holds it, so that states can be compared.
constexpr int firstUnknown = 1 << 24;

}  // namespace

Labels labelsOf(const Code& code) {
  Labels labels;
  for (std::size_t index = 0; index < code.size(); ++index) {
    if (code[index].op == Op::Label) labels[code[index].text] = index;
  }
  return labels;
}

Liveness::Liveness(const Code& code)
    : before_(code.size() + 1), onward_(code.size()), atTarget_(code.size()) {
  struct Step {
    Places reads;
    Places writes;
    std::size_t target;
  };
  const Labels labels = labelsOf(code);
  std::vector<Step> steps;
  steps.reserve(code.size());
  for (const Instruction& each : code)
    steps.push_back({each.reads(), each.writes(), each.hasTarget() ? labels.at(each.text) : code.size()});
  for (bool hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (std::size_t index = code.size(); index-- > 0;) {
      onward_[index] = code[index].goesOn() ? before_[index + 1] : 0;
      atTarget_[index] = before_[steps[index].target];
      const Places live = (after(index) & ~steps[index].writes) | steps[index].reads;
      hasChanged |= live != before_[index];
      before_[index] = live;
    }
  }
}

void Liveness::extend(std::size_t first, std::size_t last, Places places) {
  for (std::size_t index = first; index < last; ++index) {
    onward_[index] |= places;
    before_[index + 1] |= places;
  }
}

Values::Values(const Code& code) {
  lastUnknown_ = firstUnknown + registerCount;
  forget(everywhere);
  // A handler finds any value in the zero register. Only it saves r0 or r1.
  const auto savesScratch = [](const Instruction& each) {
    return each.op == Op::Push && each.first <= zeroRegister;
  };
  if (std::ranges::none_of(code, savesScratch)) now_[zeroRegister] = 0;
  reach(code.front().text);
  do {
    hasChanged_ = false;
    isReached_ = false;
    for (const Instruction& instruction : code) step(instruction);
  } while (hasChanged_);
  isReached_ = false;
}

void Values::step(const Instruction& instruction) {
  if (instruction.op == Op::Label) return enter(instruction.text);
  if (instruction.hasTarget()) reach(instruction.text);
  if (!instruction.goesOn()) isReached_ = false;
  const std::optional<int> result = resultOf(instruction);
  const int upper = instruction.op == Op::Movw ? of(instruction.second + 1) : 0;
  forget(instruction.writes());
  if (result) now_.at(instruction.first) = *result;
  if (instruction.op == Op::Movw) now_.at(instruction.first + 1) = upper;
  // An unknown `asm` may have a label of its own.
  if (instruction.isInline && instruction.writes() == everywhere) isReached_ = true;
}

int Values::operandOf(const Instruction& instruction) {
  if (instruction.op < Op::Subi || instruction.op == Op::Movw) return of(instruction.second);
  if (instruction.text.empty()) return instruction.number;
  return symbols_.try_emplace(instruction.text, byteMask + 1 + symbols_.size()).first->second;
}

std::optional<int> Values::resultOf(const Instruction& instruction) {
  if (!instruction.isPure()) return std::nullopt;
  const int left = of(instruction.first);
  const int right = operandOf(instruction);
  const auto either = [&](int neutral, int combined) -> std::optional<int> {
    if (left == neutral || right == neutral) return left == neutral ? right : left;
    return isByte(left) && isByte(right) ? std::optional(combined & byteMask) : std::nullopt;
  };
  switch (instruction.op) {
    case Op::Mov:
    case Op::Movw:
    case Op::Ldi: return right;
    case Op::Clr: return 0;
    case Op::And:
    case Op::Andi: return left == 0 || right == 0 ? 0 : either(byteMask, left & right);
    case Op::Or:
    case Op::Ori: return either(0, left | right);
    case Op::Eor: return either(0, left ^ right);
    case Op::Add: return either(0, left + right);
    case Op::Sub:
    case Op::Subi: return right == 0 ? std::optional(left) : std::nullopt;
    case Op::Lsl:
    case Op::Lsr:
    case Op::Swap: return left == 0 ? std::optional(0) : std::nullopt;
    default: return std::nullopt;
  }
}

void Values::reach(const std::string& label) {
  if (!isReached_) return;
  const auto [entry, isNew] = atLabels_.try_emplace(label, now_);
  const State old = entry->second;
  State& met = entry->second;
  for (int number = 0; number < registerCount; ++number) {
    if (old[number] == now_[number] && old[number] < firstUnknown) continue;
    int first = 0;
    while (old[first] != old[number] || now_[first] != now_[number]) ++first;
    met[number] = firstUnknown + first;
  }
  hasChanged_ |= isNew || met != old;
}

void Values::enter(const std::string& label) {
  reach(label);
  const auto found = atLabels_.find(label);
  isReached_ = found != atLabels_.end();
  if (isReached_) {
    now_ = found->second;
  } else {
    forget(everywhere);
  }
}

void Values::forget(Places places) {
  for (int number = 0; number < registerCount; ++number) {
    if ((places & registers(number)) != 0) now_[number] = ++lastUnknown_;
  }
}

}  // namespace cem::avr
