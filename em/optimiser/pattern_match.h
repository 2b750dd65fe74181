#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "em/optimiser/flow_graph.h"
#include "em/optimiser/pattern.h"

namespace cem::em::optimiser {

/// Matches rules against the end of some code, from right to left, and holds what their letters stand for.
class PatternMatch {
 public:
  PatternMatch(const FlowGraph& graph, const Code& code, bool isInLoop = false)
      : graph_(graph), code_(code), isInLoop_(isInLoop) {}

  bool attempt(const Pattern& pattern);

  /// After a match: where it starts, and what is to stand in its place.
  [[nodiscard]] std::size_t start() const { return start_; }
  [[nodiscard]] Code replacement(const Pattern& pattern) const;

 private:
  static constexpr std::size_t letterCount = 26;

  bool matchValue(const PatternItem& item);
  bool matchInstruction(const PatternItem& item);
  bool matchOperand(const Formula& formula, const Operand& operand);
  [[nodiscard]] Operand operandOf(const Formula& formula) const;
  [[nodiscard]] std::int64_t evaluate(const Formula& formula) const;
  [[nodiscard]] std::int64_t valueOfName(std::string_view name) const;
  [[nodiscard]] std::int64_t applyFunction(const Formula& call) const;
  [[nodiscard]] std::span<const Instruction> valueNamed(char letter) const { return values_[letter - 'A']; }

  const FlowGraph& graph_;
  const Code& code_;
  bool isInLoop_;
  std::size_t start_ = 0;
  /// For the new instructions: that of the matched one which can trap, or the last.
  std::uint32_t position_ = 0;
  std::uint32_t boundOperands_ = 0;  ///< A bit for each letter.
  std::uint32_t boundValues_ = 0;
  std::array<Operand, letterCount> operands_;
  std::array<std::span<const Instruction>, letterCount> values_;
};

}  // namespace cem::em::optimiser
