#pragma once

#include <span>
#include <string>

namespace cem {

/// cem-cc: compiles for the host under the conventions of `cc`. Throws Error or Abandoned on failure.
int runAsCc(std::span<const std::string> arguments);

}  // namespace cem
