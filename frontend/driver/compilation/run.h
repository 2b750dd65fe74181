#pragma once

#include "em/link/linker.h"
#include "frontend/driver/compilation/translate.h"
#include "frontend/driver/options/options.h"
#include "targets/interpreter/interpreter.h"

namespace cem {

/// Translates the inputs for a portable model, and links them with what they use of the C library. Their own
/// model wins over that of the options, where they are all EM.
em::Program linkProgram(const Options& options);
em::Program linkProgram(const Options& options, Translation translation);

/// What the command line says about a run. A caller may add its observers.
InterpreterOptions interpreterOptions(const Options& options);

/// `--run`: links the inputs with the C library, interprets them, and gives the exit status.
int runProgram(const Options& options);

}  // namespace cem
