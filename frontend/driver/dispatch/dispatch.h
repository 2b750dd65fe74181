#pragma once

#include "frontend/driver/options/options.h"

namespace cem {

/// Does all that the options ask, and gives the exit status. Throws Error or Abandoned on failure.
int execute(const Options& options);

}  // namespace cem
