#pragma once

// The runtime's names for traps, as users of the interpreter's headers also spell them.

#include "targets/runtime/trap.h"

namespace cem::interpreter {

// NOLINTBEGIN(misc-unused-using-decls)
using cem::nameOfTrap;
using cem::signalFor;
using cem::Trap;
using cem::trapsThatCIgnores;
// NOLINTEND(misc-unused-using-decls)

}  // namespace cem::interpreter
