#pragma once

#include <string>

#include "frontend/driver/options/options.h"
#include "utils/support/diagnostics.h"

namespace cem {

/// The result of a stage before sema, as `options.emit` chooses: preprocessed text, macros, tokens, the
/// syntax tree, or C.
std::string textFor(const Options& options, const Input& input, const Diagnostics::Printer& printer = {});

}  // namespace cem
