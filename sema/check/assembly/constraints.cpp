#include "sema/check/assembly/constraints.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "sema/constants/literals.h"
#include "utils/support/split.h"

namespace cem {
namespace {

/// Letters with several rows allow each of those places.
constexpr auto commonConstraints = std::to_array<ConstraintLetters>({
    {"r"},
    {"p", OperandPlace::Register, "r"},
    {"m", OperandPlace::Memory},
    {"o", OperandPlace::Memory, "m"},
    {"V", OperandPlace::Memory, "m"},
    {"<", OperandPlace::Memory, "m"},
    {">", OperandPlace::Memory, "m"},
    {"i", OperandPlace::Immediate},
    {"n", OperandPlace::Immediate},
    {"s", OperandPlace::Immediate},
    {"E", OperandPlace::Immediate},
    {"F", OperandPlace::Immediate},
    {"g", OperandPlace::Register, "r"},
    {"g", OperandPlace::Memory, "m"},
    {"g", OperandPlace::Immediate, "i"},
    {"X", OperandPlace::Register},
    {"X", OperandPlace::Memory, "m"},
    {"X", OperandPlace::Immediate, "i"},
});

class ConstraintReader {
 public:
  ConstraintReader(const InstructionSet& instructions, const syntax::AsmStmt& statement, bool isOutput)
      : instructions_(instructions), statement_(statement), isOutput_(isOutput) {}

  /// Gives nothing if the text is no alternative.
  std::optional<ConstraintAlternative> read(std::string_view text) {
    result_ = {};
    // What follows `#` only guides GCC's choice of registers.
    for (rest_ = text.substr(0, text.find('#')); !rest_.empty();) {
      if (!takeModifier() && !takeTie() && !takeFlag() && !takeLetters(instructions_.constraints) &&
          !takeLetters(commonConstraints))
        return std::nullopt;
    }
    const bool hasPlace = !result_.registers.empty() || !result_.memory.empty() ||
                          (!isOutput_ && (result_.tiedOutput || !result_.immediates.empty()));
    return hasPlace ? std::optional(result_) : std::nullopt;
  }

 private:
  bool takeModifier() {
    const std::string_view modifiers = isOutput_ ? "=+&%*?!^$ \t" : "%*?!^$ \t";
    if (modifiers.find(rest_[0]) == std::string_view::npos) return false;
    result_.isEarlyClobber |= rest_[0] == '&';
    rest_.remove_prefix(1);
    return true;
  }

  /// digit+ | '[' name ']'
  bool takeTie() {
    std::size_t number = 0;
    const auto [end, failure] = std::from_chars(rest_.begin(), rest_.end(), number);
    auto length = static_cast<std::size_t>(end - rest_.begin());
    if (const std::size_t close = rest_.find(']'); rest_[0] == '[' && close != std::string_view::npos) {
      number = operandNamed(statement_, rest_.substr(1, close - 1)).value_or(SIZE_MAX);
      length = close + 1;
    } else if (failure != std::errc()) {
      return false;
    }
    if (isOutput_ || number >= statement_.outputs.size()) return false;
    result_.tiedOutput = number;
    rest_.remove_prefix(length);
    return true;
  }

  /// '@cc' condition
  bool takeFlag() {
    constexpr std::string_view prefix = "@cc";
    if (!isOutput_ || !rest_.starts_with(prefix)) return false;
    if (std::ranges::count(splitAt(',', instructions_.flagConditions), rest_.substr(prefix.size())) == 0)
      return false;
    result_.registers = fmt::format("{{{}}}", std::exchange(rest_, {}));
    return true;
  }

  bool takeLetters(std::span<const ConstraintLetters> rows) {
    std::size_t length = 0;
    for (ConstraintLetters row : rows) {
      if (!rest_.starts_with(row.written)) continue;
      length = row.written.size();
      if (row.forBackEnd.empty()) row.forBackEnd = row.written;
      if (row.place == OperandPlace::Register) result_.registers += row.forBackEnd;
      if (row.place == OperandPlace::Memory) result_.memory = row.forBackEnd;
      if (row.place == OperandPlace::Immediate) result_.immediates.push_back(row);
    }
    rest_.remove_prefix(length);
    return length != 0;
  }

  const InstructionSet& instructions_;
  const syntax::AsmStmt& statement_;
  bool isOutput_;
  std::string_view rest_;
  ConstraintAlternative result_;
};

}  // namespace

std::optional<AssemblyConstraint> readConstraint(Sema& sema, const syntax::AsmStmt& statement,
                                                 const syntax::AsmOperand& operand, bool isOutput) {
  const std::string_view text = stringValue(sema, *operand.constraint);
  if (isOutput && text.find_first_of("=+") == std::string_view::npos) {
    sema.diagnostics.error(operand.constraint->range, "the constraint of an output must have '=' or '+'");
    return std::nullopt;
  }
  AssemblyConstraint constraint{.isAlsoRead = text.find('+') != std::string_view::npos, .alternatives = {}};
  ConstraintReader reader(*sema.model.machine().processor.instructions, statement, isOutput);
  // An empty constraint allows anything.
  for (const std::string& part :
       splitAt(',', text.find_first_not_of(',') == std::string_view::npos ? "X" : text)) {
    const std::optional<ConstraintAlternative> alternative = reader.read(part);
    if (!alternative) {
      sema.diagnostics.error(operand.constraint->range, "invalid constraint '{}' for an {} of 'asm'", text,
                             isOutput ? "output" : "input");
      return std::nullopt;
    }
    constraint.alternatives.push_back(*alternative);
  }
  return constraint;
}

std::optional<std::size_t> operandNamed(const syntax::AsmStmt& statement, std::string_view name) {
  std::size_t number = 0;
  for (const syntax::List<syntax::AsmOperand> operands : {statement.outputs, statement.inputs}) {
    for (const syntax::AsmOperand& operand : operands) {
      if (operand.name && operand.name.text() == name) return number;
      ++number;
    }
  }
  return std::nullopt;
}

std::optional<std::string> checkRegisterName(Sema& sema, std::string_view name, const Site& site) {
  const bool hasPrefix = name.starts_with('%') || name.starts_with('#');
  std::optional<std::string> known =
      sema.model.machine().processor.instructions->registerNamed(name.substr(hasPrefix ? 1 : 0));
  if (!known) sema.diagnostics.error(site, "unknown register name '{}' in 'asm'", name);
  return known;
}

}  // namespace cem
