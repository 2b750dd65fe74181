#pragma once

#include <span>

#include "targets/interpreter/translator/routine.h"
#include "targets/interpreter/translator/value.h"

namespace cem::interpreter {

/// Gives each operation the handler of the best idiom that starts there. After each, nothing is wanted of the
/// slots below its entry in `abandoned`.
void fuse(Routine& routine, std::span<const Slot> abandoned);

}  // namespace cem::interpreter
