#pragma once

// The rewrite rules of pattern_table.cpp, which also describes their notation.

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "em/opcode.h"
#include "utils/support/arena.h"

namespace cem::em::optimiser {

enum class Phase : std::uint8_t {
  Expand,  ///< Spells out the short instructions, so that the other passes meet few forms.
  Simplify,
  Shorten,  ///< Brings the short instructions back, at the end.
  Tune,     ///< Before that, gives a known back end the forms that it translates best.
};
constexpr std::size_t phaseCount = 4;

/// The rules of a phase, one to a line.
std::string_view patternText(Phase phase);

/// An operand or a condition in a rule.
struct Formula {
  [[nodiscard]] bool isLetter() const { return word.size() == 1 && operands.empty() && word[0] >= 'A'; }

  std::string_view word;  ///< An operator, a function, a name or a letter. Empty for a number.
  std::int64_t number = 0;
  std::vector<Formula> operands;
};

/// An instruction in a rule, or a capital letter for all those that compute one value.
struct PatternItem {
  char valueLetter = 0;
  Opcode opcode{};
  std::vector<Formula> operands;  ///< Two for a conversion. For a value, its size.
};

struct Pattern {
  std::vector<PatternItem> before;
  std::vector<PatternItem> after;
  std::optional<Formula> condition;
};

/// The rules of a phase, with their alternatives written out. Formulas refer to text that is kept in `arena`.
std::vector<Pattern> parsePatterns(Phase phase, Arena& arena);

}  // namespace cem::em::optimiser
