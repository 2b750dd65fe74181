#pragma once

#include "frontend/driver/options.h"

namespace cem {

/// `--run`: links the inputs with the C library, interprets them, and gives the exit status.
int runProgram(const Options& options);

}  // namespace cem
