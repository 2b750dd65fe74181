#pragma once

// What the debug flags print, each only if it is among the compilation's options.

#include "frontend/driver/compilation/compilation.h"

namespace cem {

/// `--d` and `--x`, for one top-level declaration.
void reportExpressions(Compilation& compilation, const TopLevel& checked);

/// `--t`, `--f`, `--u`, `--h` and `--m`, at the end of a file.
void reportTables(Compilation& compilation);

}  // namespace cem
