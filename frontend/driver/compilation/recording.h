#pragma once

// The driver's side of `--coverage` and `--report-memory`.

#include <string>

#include "em/link/linker.h"
#include "frontend/driver/options/options.h"
#include "targets/interpreter/interpreter.h"

namespace cem {

/// The absolute path to which a program adds its coverage, or empty if none is wanted. Unless the options
/// name one, it is the program's own with the suffix `.info`.
std::string tracefileFor(const Options& options);

/// Warns if coverage is wanted of a program that has none to give.
void checkCoverage(const Options& options, const em::Program& program);

/// Instruments the program as the options ask, and interprets it.
int interpretRecording(em::Program program, const Options& options, InterpreterOptions running);

}  // namespace cem
