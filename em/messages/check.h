#pragma once

#include "em/module.h"

namespace cem::em::mes {

/// Throws Error if the line is one of cem's own messages and is malformed. The verifier asks this, so that
/// the fault is reported at its place in the file, and not by whichever reader meets it first.
void check(const Module& module, const Line& line);

}  // namespace cem::em::mes
