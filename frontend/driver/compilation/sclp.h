#pragma once

#include "frontend/driver/compilation/compilation.h"

namespace cem {

/// The top-level declarations of the main file, or nothing if a switch asks to stop before them.
std::optional<std::vector<const syntax::Stmt*>> translateSclp(Compilation& compilation);

}  // namespace cem
