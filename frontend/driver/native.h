#pragma once

#include "frontend/driver/options.h"

namespace cem {

/// `--emit=llvm`, `asm`, `obj` and `exe`.
int emitNative(const Options& options);

/// `--run --native`: gives the exit status of the program.
int runNative(const Options& options);

}  // namespace cem
