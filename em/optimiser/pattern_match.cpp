#include "em/optimiser/pattern_match.h"

#include <algorithm>
#include <bit>
#include <climits>
#include <stdexcept>
#include <string>

#include "em/optimiser/effects.h"

namespace cem::em::optimiser {
namespace {

/// Whether the formula is a letter that stands for an operand, rather than for one of the machine's sizes.
bool isOperandLetter(const Formula& formula) {
  return formula.isLetter() && formula.word != "w" && formula.word != "d" && formula.word != "p";
}

/// True if the bit was set before.
bool testAndSet(std::uint32_t& bits, int index) {
  return (std::exchange(bits, bits | 1U << index) >> index & 1U) != 0;
}

std::int64_t applyOperator(std::string_view spelling, std::int64_t left, std::int64_t right) {
  const auto leftBits = static_cast<std::uint64_t>(left);
  const auto rightBits = static_cast<std::uint64_t>(right);
  if (spelling == "+") return static_cast<std::int64_t>(leftBits + rightBits);
  if (spelling == "-") return static_cast<std::int64_t>(leftBits - rightBits);
  if (spelling == "*") return static_cast<std::int64_t>(leftBits * rightBits);
  if (spelling == "/") return left / right;
  if (spelling == "&&") return left != 0 && right != 0 ? 1 : 0;
  if (spelling == "||") return left != 0 || right != 0 ? 1 : 0;
  if (spelling == "!=") return left != right ? 1 : 0;
  return (left == right ? spelling.ends_with('=') : spelling.starts_with(left < right ? '<' : '>')) ? 1 : 0;
}

[[noreturn]] void failOnWord(std::string_view word) {
  throw std::logic_error("unknown word in a pattern: " + std::string(word));
}

}  // namespace

bool PatternMatch::attempt(const Pattern& pattern) {
  start_ = code_.size();
  position_ = code_.back().position;
  boundOperands_ = boundValues_ = 0;
  const bool fits = std::all_of(pattern.before.rbegin(), pattern.before.rend(), [&](const PatternItem& item) {
    return item.valueLetter != 0 ? matchValue(item) : matchInstruction(item);
  });
  return fits && (!pattern.condition || evaluate(*pattern.condition) != 0);
}

bool PatternMatch::matchValue(const PatternItem& item) {
  const std::span<const Instruction> before = std::span(code_).first(start_);
  const std::optional<std::size_t> start =
      startOfValue(before, graph_.target.module->roundToWords(evaluate(item.operands[0])));
  if (!start) return false;
  start_ = *start;
  const std::span<const Instruction> value = before.subspan(start_);
  if (!testAndSet(boundValues_, item.valueLetter - 'A')) {
    values_[item.valueLetter - 'A'] = value;
    return true;
  }
  return std::ranges::equal(value, valueNamed(item.valueLetter), std::equal_to<Line>());
}

bool PatternMatch::matchInstruction(const PatternItem& item) {
  if (start_ == 0) return false;
  const Instruction& instruction = code_[--start_];
  if (instruction.opcode != item.opcode || instruction.notes != 0) return false;
  // Formulas have 64 bits.
  if (instruction.opcode == Opcode::Ldc && instruction.effect.pushed > std::int64_t{sizeof instruction.value})
    return false;
  if (position_ != instruction.position && canTrap(instruction)) position_ = instruction.position;
  if (item.operands.size() == 2) {
    return matchOperand(item.operands[1], Operand::integer(instruction.value)) &&
           matchOperand(item.operands[0], Operand::integer(instruction.index));
  }
  return item.operands.empty() || matchOperand(item.operands[0], instruction.operand());
}

bool PatternMatch::matchOperand(const Formula& formula, const Operand& operand) {
  if (isOperandLetter(formula) && !testAndSet(boundOperands_, formula.word[0] - 'a')) {
    operands_[formula.word[0] - 'a'] = operand;
    return true;
  }
  return operandOf(formula) == operand;
}

/// A letter is the operand that it matched, and a sum that starts with a data label is that label with an
/// offset.
Operand PatternMatch::operandOf(const Formula& formula) const {
  if (isOperandLetter(formula)) return operands_[formula.word[0] - 'a'];
  const Operand base = formula.word == "+" ? operandOf(formula.operands[0]) : Operand{};
  return base.kind == OperandKind::Data ? Operand::data(base.index, evaluate(formula))
                                        : Operand::integer(evaluate(formula));
}

std::int64_t PatternMatch::evaluate(const Formula& formula) const {
  if (formula.word.empty()) return formula.number;
  if (formula.operands.empty()) return valueOfName(formula.word);
  if (formula.word[0] >= 'a' && formula.word[0] <= 'z') return applyFunction(formula);
  const std::int64_t left = evaluate(formula.operands[0]);
  if (formula.word == "&&" && left == 0) return 0;
  return applyOperator(formula.word, left, evaluate(formula.operands[1]));
}

std::int64_t PatternMatch::valueOfName(std::string_view name) const {
  const Target& target = graph_.target;
  if (name == "w") return target.wordSize;
  if (name == "d") return 2 * target.wordSize;
  if (name == "p") return target.pointerSize;
  if (name.size() == 1) return operands_[name[0] - 'a'].value;
  if (name == "bits") return target.wordSize * CHAR_BIT;
  if (name == "checked") return target.keepsChecks ? 1 : 0;
  if (name == "small") return target.favoursSize ? 1 : 0;
  if (name == "wraps") return target.signedOverflowWraps ? 1 : 0;
  if (name == "ours") return target.hasOwnMessages ? 1 : 0;
  if (name == "i8080") return target.processor == Processor::I8080 ? 1 : 0;
  if (name == "i8086") return target.processor == Processor::I8086 ? 1 : 0;
  if (name == "intel") return target.processor != Processor::Unknown ? 1 : 0;
  if (name == "looping") return isInLoop_ ? 1 : 0;
  failOnWord(name);
}

std::int64_t PatternMatch::applyFunction(const Formula& call) const {
  const std::string_view function = call.word;
  const Target& target = graph_.target;
  const Formula& first = call.operands[0];
  if (function == "variable") return operandOf(first).index != 0 ? 1 : 0;
  if (function == "length") return static_cast<std::int64_t>(valueNamed(first.word[0]).size());
  if (function == "constant") return valueNamed(first.word[0]).back().isConstant() ? 1 : 0;
  if (function == "loads") {
    const std::span<const Instruction> value = valueNamed(first.word[0]);
    return value.size() == 1 && value[0].opcode == Opcode::Lol &&
                   value[0].operand() == operandOf(call.operands[1])
               ? 1
               : 0;
  }
  if (function == "pure") {
    return std::ranges::all_of(valueNamed(first.word[0]),
                               [&](const Instruction& step) { return isPure(step, target); })
               ? 1
               : 0;
  }
  if (function == "commute") {
    return Footprint(valueNamed(first.word[0]), target)
                   .commutesWith(Footprint(valueNamed(call.operands[1].word[0]), target))
               ? 1
               : 0;
  }

  const std::int64_t value = evaluate(first);
  if (function == "fits") return value == signExtend(value, target.wordSize) ? 1 : 0;
  if (function == "unsigned") return static_cast<std::int64_t>(zeroExtend(value, target.wordSize));
  if (function == "power") return value > 0 && std::has_single_bit(static_cast<std::uint64_t>(value)) ? 1 : 0;
  if (function == "log") return std::countr_zero(static_cast<std::uint64_t>(value));

  const std::int64_t second = evaluate(call.operands[1]);
  if (function == "and") return value & second;
  if (function == "or") return value | second;
  if (function == "shifted") return value << second;
  if (function == "together")
    return graph_.slotAt(value) != 0 && graph_.slotAt(value) == graph_.slotAt(second) ? 1 : 0;
  failOnWord(function);
}

Code PatternMatch::replacement(const Pattern& pattern) const {
  Code code;
  for (const PatternItem& item : pattern.after) {
    if (item.valueLetter != 0) {
      code.insert(code.end(), valueNamed(item.valueLetter).begin(), valueNamed(item.valueLetter).end());
      continue;
    }
    Operand operand = item.operands.empty() ? Operand{} : operandOf(item.operands.back());
    if (item.operands.size() == 2) operand.index = static_cast<std::uint32_t>(evaluate(item.operands[0]));
    code.push_back(
        graph_.target.instruction({item.opcode, operand.kind, operand.index, operand.value}, position_));
  }
  return code;
}

}  // namespace cem::em::optimiser
