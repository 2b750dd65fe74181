#pragma once

// What holds at each instruction of a routine, whichever way it is reached.

#include <array>
#include <unordered_map>

#include "targets/llvm/avr/instruction.h"

namespace cem::avr {

/// The index of each label.
using Labels = std::unordered_map<std::string, std::size_t>;
Labels labelsOf(const Code& code);

/// The places whose values may still be read.
class Liveness {
 public:
  explicit Liveness(const Code& code);

  [[nodiscard]] Places before(std::size_t index) const { return before_[index]; }
  [[nodiscard]] Places after(std::size_t index) const { return atTarget_[index] | onward_[index]; }
  /// Where it jumps or branches to.
  [[nodiscard]] Places atTarget(std::size_t index) const { return atTarget_[index]; }
  /// Notes that the places now carry values through the instructions from `first` to `last`.
  void extend(std::size_t first, std::size_t last, Places places);

 private:
  std::vector<Places> before_;
  std::vector<Places> onward_;
  std::vector<Places> atTarget_;
};

/// Numbers the values in the registers: two with the same number are equal. A byte's own number stands for
/// it.
class Values {
 public:
  explicit Values(const Code& code);

  /// Moves past the instruction. It must be given each one in turn.
  void step(const Instruction& instruction);

  [[nodiscard]] int of(int number) const { return now_.at(number); }
  [[nodiscard]] static bool isByte(int value) { return value <= byteMask; }
  /// Of its second register, or of its constant.
  int operandOf(const Instruction& instruction);
  /// What a plain instruction would leave in its first register, if that is a known value.
  std::optional<int> resultOf(const Instruction& instruction);

 private:
  using State = std::array<int, registerCount>;

  /// Lets the present state reach the label too.
  void reach(const std::string& label);
  void enter(const std::string& label);
  void forget(Places places);

  State now_{};
  bool isReached_ = true;
  bool hasChanged_ = false;
  int lastUnknown_ = 0;
  std::unordered_map<std::string, State> atLabels_;
  std::unordered_map<std::string, int> symbols_;
};

}  // namespace cem::avr
