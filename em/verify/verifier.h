#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "em/module.h"
#include "utils/support/error.h"

namespace cem::em {

/// A rule of EM that a module breaks.
class InvalidModule : public Error {
 public:
  InvalidModule(const Module& module, std::size_t line, std::string reason);

  std::size_t line;    ///< An index into the module's lines, or their count if the fault is at the end.
  std::string reason;  ///< Without the place, which `what()` gives too.
};

/// Checks operands, labels, the pairing of `pro` and `end`, and the stack depth on every path.
/// The lines of a module may come in parts, each with whole procedures. Faults throw InvalidModule.
class Verifier {
 public:
  void check(const Module& module);

 private:
  void checkLine(const Module& module, std::size_t index);
  void checkMessage(const Module& module, std::size_t index);
  void checkDefinition(const Module& module, std::size_t index, SymbolId symbol);

  std::vector<bool> isDefined_;  ///< By symbol.
  bool hasSizes_ = false;
  bool keepsStackDiscipline_ = true;  ///< Until `mes 1`, by which hand-written EM says that it may not.
};

/// Checks a whole module, and also that each internal name which it uses is defined.
void verify(const Module& module);

}  // namespace cem::em
