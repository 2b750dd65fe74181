#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "em/module.h"

namespace cem::em {

/// The instruction labels that a piece of a procedure's data holds, such as a `csa` descriptor.
struct LabelTable {
  SymbolId symbol = noSymbol;
  std::vector<LabelId> labels;
};

/// A procedure, taken out of its module's lines.
struct Procedure {
  /// Where the `csa` or `csb` at `code[index]` can go: the labels of the table whose address is loaded just
  /// before it, or else those of every table. A label can come more than once.
  [[nodiscard]] std::vector<LabelId> caseTargets(std::size_t index) const;

  SymbolId symbol = noSymbol;
  std::int64_t localBytes = 0;
  std::size_t firstLine = 0;  ///< The place of its `pro` in the module.
  /// Its instructions, instruction labels and `mes` lines; no data, and no procedure nested in it.
  std::vector<Line> code;
  std::vector<LabelTable> tables;
};

/// The procedures of a well-formed module, in the order of their `pro` lines.
std::vector<Procedure> proceduresOf(const Module& module);

}  // namespace cem::em
