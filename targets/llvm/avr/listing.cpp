#include "targets/llvm/avr/listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "targets/llvm/avr/frames.h"
#include "utils/support/split.h"

namespace cem::avr {
namespace {

using Lines = std::span<const std::string>;

constexpr int argumentsEnd = 26;

std::string_view statementIn(std::string_view line) { return trimmed(line.substr(0, line.find(';'))); }

bool startsWithAny(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}

/// The registers that carry so many bytes.
Places carriersOf(int bytes) {
  const int count = std::min(bytes, argumentRegisters);
  return registers(argumentsEnd - count, count) | registers(zeroRegister);
}

/// LLVM calls some functions that the source does not name, and may have declared otherwise.
int argumentBytesOf(std::string_view name, const UnitFacts& facts) {
  const auto known = facts.functions.find(name);
  const int declared = known != facts.functions.end() ? known->second.argumentBytes : 0;
  if (name == "memcpy" || name == "memmove" || name == "memset") return std::max(declared, 6);
  if (known != facts.functions.end() && !name.starts_with("__")) return declared;
  const auto has = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
  const bool takesTwoLongs = name.starts_with("__") && !has("di") && (has("sf") || has("si"));
  return std::max(declared, takesTwoLongs || name == "__divsf3" ? 8 : argumentRegisters);
}

/// An `asm` statement is one instruction. Its effects are known if it is a row of plain ones.
std::optional<Instruction> readInlineAssembly(Lines lines) {
  Instruction whole{.op = Op::Other, .isInline = true};
  bool isOpaque = false;
  for (const std::string& line : lines) {
    whole.text += line + "\n";
    const std::string_view statement = statementIn(line);
    const bool isLabel = statement.ends_with(':');
    if (statement.find(".LBB") != std::string_view::npos || (statement.starts_with('.') && !isLabel))
      return std::nullopt;
    if (statement.empty()) continue;
    const std::optional<Instruction> part = isLabel ? std::nullopt : Instruction::parse(statement);
    if (!isLabel) whole.number += part ? part->size() : 4;
    isOpaque |= !part || (part->op > Op::Pop && part->op != Op::Other);
    if (isOpaque) continue;
    whole.alsoReads |= part->reads() & ~whole.alsoWrites;
    whole.alsoWrites |= part->writes();
  }
  if (isOpaque) whole.alsoReads = whole.alsoWrites = everywhere;
  return whole;
}

/// Interrupts stay off for one more instruction after the status returns, so nothing may come between these.
std::optional<Instruction> readStackChange(Lines lines) {
  constexpr std::array<std::string_view, 5> steps{"in\tr0, 63", "cli", "out\t62, ", "out\t63, r0",
                                                  "out\t61, "};
  if (lines.size() < steps.size()) return std::nullopt;
  Instruction whole{
      .op = Op::Other, .number = 2 * steps.size(), .alsoWrites = registers(0), .usesStack = true};
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const std::string_view statement = statementIn(lines[index]);
    if (!statement.starts_with(steps.at(index))) return std::nullopt;
    whole.text += fmt::format("\t{}\n", statement);
    whole.alsoReads |= Instruction::parse(statement)->reads() & registers(1, registerCount - 1);
  }
  return whole;
}

/// Takes one from the lines.
std::optional<Instruction> readInstruction(Lines& lines) {
  const std::string_view statement = statementIn(lines.front());
  std::size_t length = 1;
  std::optional<Instruction> instruction;
  if (trimmed(lines.front()) == ";APP") {
    while (length < lines.size() && trimmed(lines[length - 1]) != ";NO_APP") ++length;
    instruction = readInlineAssembly(lines.first(length));
  } else if (statement.ends_with(':')) {
    instruction = naming(Op::Label, std::string(statement.substr(0, statement.size() - 1)));
  } else if ((instruction = readStackChange(lines))) {
    length = instruction->size() / 2;
  } else {
    instruction = Instruction::parse(statement);
  }
  lines = lines.subspan(length);
  return instruction;
}

std::optional<Code> readCode(Lines lines, const FunctionFacts& own, const UnitFacts& facts) {
  constexpr Places keptInCall = registers(0, registerCount) & ~lostInCall;
  Code code;
  std::string notes;
  while (!lines.empty()) {
    const std::string& line = lines.front();
    const std::string_view statement = statementIn(line);
    if (line.find("address taken") != std::string::npos) return std::nullopt;
    if (trimmed(line) != ";APP" &&
        (statement.empty() ||
         startsWithAny(statement, {".loc\t", ".file\t", ".cfi_", ".Ltmp", ".Lfunc_begin"}))) {
      if (!statement.empty()) notes += line + "\n";
      lines = lines.subspan(1);
      continue;
    }
    std::optional<Instruction> next = readInstruction(lines);
    if (!next || (next->hasTarget() && !next->text.starts_with(".LBB"))) return std::nullopt;
    if (next->op == Op::Call) next->alsoReads = carriersOf(argumentBytesOf(next->text, facts));
    if (next->op == Op::Return && statement == "ret")
      next->alsoReads = carriersOf(own.resultBytes) | keptInCall;
    next->notes = std::exchange(notes, {});
    code.push_back(std::move(*next));
  }
  return code;
}

/// Whether the line leaves the next routine right behind the last.
bool takesNoRoom(std::string_view statement) {
  return statement.empty() || statement == ".p2align\t1" ||
         startsWithAny(statement,
                       {".size\t", ".type\t", ".globl\t", ".weak\t", ".hidden\t", ".file\t", ".cfi_"});
}

}  // namespace

std::vector<Routine> readListing(std::string_view assembly, const UnitFacts& facts) {
  const std::vector<std::string> all = splitAt('\n', assembly);
  std::vector<Routine> routines(1);
  for (auto line = all.begin(); line != all.end(); ++line) {
    Routine& routine = routines.back();
    const std::string_view statement = statementIn(*line);
    const auto known = statement.ends_with(':')
                           ? facts.functions.find(statement.substr(0, statement.size() - 1))
                           : facts.functions.end();
    if (known != facts.functions.end() && known->second.goal != Goal::Unchanged) {
      const auto last = std::find_if(line, all.end(),
                                     [](const std::string& each) { return each.starts_with(".Lfunc_end"); });
      if (auto code = last != all.end() ? readCode({line, last + 1}, known->second, facts) : std::nullopt) {
        routine.code = std::move(*code);
        routine.facts = known->second;
        routines.push_back({.followsLast = true});
        line = last;
        continue;
      }
    }
    routine.followsLast &= takesNoRoom(statement);
    routine.before += mendedStore(statement).value_or(*line + "\n");
  }
  return routines;
}

std::string printListing(std::span<const Routine> routines) {
  std::string text;
  for (const Routine& routine : routines) {
    text += routine.before;
    for (const Instruction& instruction : routine.code)
      text.append(instruction.notes).append(instruction.print());
  }
  return text;
}

}  // namespace cem::avr
