#pragma once

#include <optional>

#include "em/procedure.h"
#include "targets/interpreter/check/rules.h"

namespace cem::interpreter {

/// The rules that the procedure's `no_sanitize` attributes turn off, if it has any.
std::optional<CheckSet> exemptionsOf(const em::Module& module, const em::Procedure& procedure);

}  // namespace cem::interpreter
