#pragma once

#include <optional>
#include <string>

#include "sema/sema.h"

namespace cem {

/// The statement's text as `__cem_asm` takes it: `%k[name]` becomes `${2:k}`, and `$` is doubled. Labels are
/// numbered from `firstLabel`. Gives nothing after an error.
std::optional<std::string> checkAssemblyText(Sema& sema, const syntax::AsmStmt& statement,
                                             std::span<const Type* const> operandTypes,
                                             std::size_t firstLabel);

}  // namespace cem
