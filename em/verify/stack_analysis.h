#pragma once

// How instructions change the operand stack, and how deep it is at each line.

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "em/module.h"
#include "em/procedure.h"

namespace cem::em {

/// In bytes, which are whole words.
struct StackEffect {
  std::int64_t popped = 0;
  std::int64_t pushed = 0;
};

/// The sizes, in bytes, that a conversion pops.
struct ConversionSizes {
  std::int64_t source = 0;
  std::int64_t target = 0;
};

/// The sizes of the conversion at `code[index]`, if two `loc` come directly before it.
std::optional<ConversionSizes> conversionSizes(std::span<const Line> code, std::size_t index);

/// The effect of `code[index]`, unless only the running program knows it, as with `mon`, `los`, `sts`, `lar`,
/// `sar`, `dus`, an omitted size, and `ass` and `str 1`. After `mes 105` those last two only pop their
/// operand: the room that they make is no part of the operand stack. Labels and `mes` lines have no effect.
std::optional<StackEffect> stackEffect(const Module& module, std::span<const Line> code, std::size_t index);

/// The depth of the operand stack throughout one procedure.
struct StackDepths {
  static constexpr std::int64_t unreachable = -1;
  static constexpr std::int64_t unknown = -2;

  /// A line that pops more than there is, or a label that paths reach at two depths.
  struct Fault {
    enum class Kind : std::uint8_t { Underflow, Mismatch };
    Kind kind = Kind::Underflow;
    std::size_t index = 0;
    std::int64_t depth = 0;
    std::int64_t other = 0;  ///< What is popped, or the second depth.
  };

  std::vector<std::int64_t> before;  ///< For each line of the code: bytes, `unreachable` or `unknown`.
  std::int64_t greatest = 0;         ///< Of the known depths.
  bool isStatic = true;              ///< Every reachable line has one known depth and a known effect.
  std::optional<Fault> fault;        ///< The first one found. The procedure is then not static.
};

/// Follows every path from the procedure's entry. Every label that the code uses must be defined.
StackDepths analyseStack(const Module& module, const Procedure& procedure);

}  // namespace cem::em
