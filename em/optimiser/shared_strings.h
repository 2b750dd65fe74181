#pragma once

#include <string_view>
#include <vector>

#include "em/link/linkage.h"
#include "em/module.h"

namespace cem::em::optimiser {

/// Makes each use of a string literal point into the longest one that ends with the same bytes, which leaves
/// the others unused. In cem's EM a literal is a `rom` of strings under a numbered label that has no `ina`.
void shareStrings(Module& module, const std::vector<Linkage>& linkages);

/// Moves the literals that end in the middle of a word into one, without padding, which leaves them unused.
/// Only for a machine that needs no alignment.
void packStrings(Module& module, const std::vector<Linkage>& linkages);

/// Appends the definition of a literal.
void defineLiteral(Module& module, SymbolId label, std::string_view bytes);

}  // namespace cem::em::optimiser
