#pragma once

// The verifier's rules for one line alone. Each function gives the rule that the line breaks, if any.

#include <optional>
#include <string>

#include "em/module.h"

namespace cem::em {

/// The number and the kinds of a pseudo-instruction's arguments. It needs no word size.
std::optional<std::string> faultInArgumentKinds(const Module& module, const Line& line);

/// An instruction's operand, or the values of a pseudo-instruction whose arguments are of the right kinds.
std::optional<std::string> faultInOperands(const Module& module, const Line& line);

}  // namespace cem::em
