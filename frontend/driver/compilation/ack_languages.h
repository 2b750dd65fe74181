#pragma once

#include "em/link/linker.h"
#include "frontend/driver/compilation/translate.h"

namespace cem {

/// If the modules come from ACK's Pascal, Modula-2 or Basic and no archive is given, adds that language's
/// start and libraries from `ACKDIR`. Throws Error if they are not there.
void addAckRuntime(Translation& translation);

/// Throws Error if the program switches between Modula-2's coroutines, which `--check` cannot follow.
void refuseCoroutines(const em::Program& program);

}  // namespace cem
