#pragma once

#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"

namespace cem::sexp {

/// For a language whose strings may span lines, where a typographic quote that was meant to close one shows
/// only at the end of the file. Adds a note at the first such quote whose line leaves a string open.
void noteMistypedQuote(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace cem::sexp
