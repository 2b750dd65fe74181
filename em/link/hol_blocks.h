#pragma once

#include "em/module.h"

namespace cem::em {

/// Makes each `hol` a `bss` with a label, and gives that label to the plain numbers that address it.
void labelHolBlocks(Module& module);

}  // namespace cem::em
