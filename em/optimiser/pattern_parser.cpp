#include <algorithm>
#include <array>
#include <charconv>
#include <stdexcept>
#include <string>

#include "em/format/text_syntax.h"
#include "em/instructions.h"
#include "em/optimiser/pattern.h"

namespace cem::em::optimiser {
namespace {

/// Removes and gives what comes before the first `separator`, or all.
std::string_view takeUpTo(std::string_view& text, std::string_view separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), taken.size() + separator.size()));
  return taken;
}

/// The row with each `{...}` replaced by its word number `choice`, if there is such a word.
std::optional<std::string> chooseAlternative(std::string_view row, std::size_t choice) {
  if (row.find('{') == std::string_view::npos && choice > 0) return std::nullopt;
  std::string chosen(takeUpTo(row, "{"));
  while (!row.empty()) {
    std::string_view words = takeUpTo(row, "}");
    if (words == "CC") words = "eq ne lt le gt ge";
    if (words == "NOT") words = "ne eq ge gt le lt";
    if (words == "SWAP") words = "eq ne gt ge lt le";
    for (std::size_t skipped = 0; skipped < choice; ++skipped) takeUpTo(words, " ");
    if (words.empty()) return std::nullopt;
    chosen += takeUpTo(words, " ");
    chosen += takeUpTo(row, "{");
  }
  return chosen;
}

class RuleParser {
 public:
  explicit RuleParser(std::string_view rule) : rule_(rule), rest_(rule) {}

  /// rule: items '=>' [items] ['if' formula]
  Pattern parseRule() {
    Pattern pattern;
    pattern.before = parseItems();
    expect("=>");
    if (!atItemsEnd()) pattern.after = parseItems();
    if (accept("if ")) pattern.condition = parseFormula(0);
    if (!rest_.empty()) fail();
    return pattern;
  }

 private:
  /// items: item {',' item}
  /// item:  mnemonic {formula} | capital [':' formula]
  std::vector<PatternItem> parseItems() {
    std::vector<PatternItem> items;
    do {
      PatternItem& item = items.emplace_back();
      const std::string_view word = takeWord();
      if (const std::optional<Opcode> opcode = opcodeNamed(word)) {
        item.opcode = *opcode;
        if (isConversion(*opcode)) item.operands.push_back(parsePrimary());
        if (isConversion(*opcode) || infoOf(*opcode).operand != OperandClass::None)
          item.operands.push_back(parseFormula(0));
      } else {
        if (word.size() != 1) fail();
        item.valueLetter = word[0];
        if (accept(":")) item.operands.push_back(parsePrimary());
      }
    } while (accept(","));
    return items;
  }

  /// formula: primary {operator primary}, with C's precedence
  Formula parseFormula(std::size_t level) {
    static constexpr auto levels =
        std::to_array<std::string_view>({"||", "&&", "== != <= >= < >", "+ -", "* /"});
    if (level == levels.size()) return parsePrimary();
    Formula left = parseFormula(level + 1);
    for (std::string_view operators = levels[level]; !operators.empty();) {
      const std::string_view spelling = takeUpTo(operators, " ");
      if (!accept(spelling)) continue;
      Formula operation{spelling, 0, {}};
      operation.operands.push_back(std::move(left));
      operation.operands.push_back(parseFormula(level + 1));
      left = std::move(operation);
      operators = levels[level];
    }
    return left;
  }

  /// primary: number | name | name '(' formula {',' formula} ')' | '(' formula ')' | ('-' | '!') primary
  Formula parsePrimary() {
    if (accept("-")) return {"-", 0, {Formula{}, parsePrimary()}};
    if (accept("!")) return {"==", 0, {Formula{}, parsePrimary()}};
    Formula primary{takeWord(), 0, {}};
    if (rest_.starts_with('(')) {
      expect("(");
      do primary.operands.push_back(parseFormula(0));
      while (accept(","));
      expect(")");
      if (primary.word.empty()) return std::move(primary.operands.front());
    }
    if (primary.word.empty()) fail();
    if (text::isDigit(primary.word[0])) {
      std::from_chars(primary.word.data(), primary.word.data() + primary.word.size(), primary.number);
      primary.word = {};
    }
    return primary;
  }

  void skipBlanks() { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

  bool atItemsEnd() {
    skipBlanks();
    return rest_.empty() || rest_.starts_with("if ");
  }

  std::string_view takeWord() {
    skipBlanks();
    const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, text::continuesName));
    rest_.remove_prefix(word.size());
    return word;
  }

  bool accept(std::string_view token) {
    skipBlanks();
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void expect(std::string_view token) {
    if (!accept(token)) fail();
  }

  [[noreturn]] void fail() const { throw std::logic_error("malformed pattern: " + std::string(rule_)); }

  std::string_view rule_;
  std::string_view rest_;
};

}  // namespace

std::vector<Pattern> parsePatterns(Phase phase, Arena& arena) {
  std::vector<Pattern> patterns;
  for (std::string_view table = patternText(phase); !table.empty();) {
    const std::string_view row = takeUpTo(table, "\n");
    if (row.empty() || row.starts_with('#')) continue;
    for (std::size_t choice = 0; const std::optional<std::string> rule = chooseAlternative(row, choice);
         ++choice) {
      patterns.push_back(RuleParser(arena.copy(std::string_view(*rule))).parseRule());
    }
  }
  return patterns;
}

}  // namespace cem::em::optimiser
