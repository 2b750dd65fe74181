#pragma once

#include <string>
#include <string_view>

#include "utils/support/diagnostics.h"

namespace cem {

/// The whole text of one message: the includes that lead to it, its heading, its source line with the
/// marks of `site`, and the macros that it came through.
std::string renderMessage(const SourceManager& sources, Severity severity, const Site& site,
                          std::string_view text, bool colour);

}  // namespace cem
