#pragma once

#include <vector>

#include "em/link/linkage.h"
#include "em/module.h"

namespace cem::em::optimiser {

/// Drops the internal procedures and data that nothing reaches, and the declarations of names that are not
/// used. `linkages` are those from before any line moved: each name is declared anew where it is first
/// mentioned.
void removeUnusedDefinitions(Module& module, const std::vector<Linkage>& linkages);

}  // namespace cem::em::optimiser
