#pragma once

#include <vector>

#include "em/link/linkage.h"
#include "em/module.h"

namespace cem::em::optimiser {

/// Makes each use of a string literal point into the longest one that ends with the same bytes, which leaves
/// the others unused. In cem's EM a literal is a `rom` of strings under a numbered label that has no `ina`.
void shareStrings(Module& module, const std::vector<Linkage>& linkages);

}  // namespace cem::em::optimiser
