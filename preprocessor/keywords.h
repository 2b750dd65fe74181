#pragma once

#include "preprocessor/dialect.h"
#include "utils/support/identifier.h"

namespace cem {

/// Marks the words that `dialect` reserves, so that the lexer knows a keyword as soon as it has its record.
void enterKeywords(IdentifierTable& identifiers, const Dialect& dialect);

}  // namespace cem
