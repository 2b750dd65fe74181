#pragma once

#include <span>

#include "targets/llvm/avr/instruction.h"
#include "targets/llvm/avr/rewrite.h"

namespace cem::avr {

/// A function that the passes understand, with the text that precedes it.
struct Routine {
  std::string before{};
  /// It starts with the label of its name, and ends with that of its end. Empty if no function follows the
  /// text.
  Code code{};
  FunctionFacts facts{};
  bool followsLast = false;  ///< No byte lies between the routine before and this.
};

/// Splits LLVM's assembly. A function that has anything unknown in it stays text.
std::vector<Routine> readListing(std::string_view assembly, const UnitFacts& facts);
std::string printListing(std::span<const Routine> routines);

}  // namespace cem::avr
