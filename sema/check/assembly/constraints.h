#pragma once

// The constraint of an operand of `asm`, such as "=&r,m": a direction, and alternatives between commas, each
// of which lists the places that the instruction can take.

#include <optional>
#include <string>
#include <vector>

#include "sema/model/instruction_set.h"
#include "sema/sema.h"

namespace cem {

struct ConstraintAlternative {
  // Each kind of place that it allows, as the back end spells it.
  std::string registers;
  std::string memory;
  std::vector<ConstraintLetters> immediates;

  std::optional<std::size_t> tiedOutput;  ///< The input shares that output's place.
  bool isEarlyClobber = false;
};

struct AssemblyConstraint {
  bool isAlsoRead = false;  ///< It starts with `+`.
  std::vector<ConstraintAlternative> alternatives;
};

/// Gives nothing after an error.
std::optional<AssemblyConstraint> readConstraint(Sema& sema, const syntax::AsmStmt& statement,
                                                 const syntax::AsmOperand& operand, bool isOutput);

/// The number of `[name]` among the outputs and then the inputs.
std::optional<std::size_t> operandNamed(const syntax::AsmStmt& statement, std::string_view name);

/// The back end's name for a register, such as that of a clobber. Gives nothing after an error.
std::optional<std::string> checkRegisterName(Sema& sema, std::string_view name, const Site& site);

}  // namespace cem
