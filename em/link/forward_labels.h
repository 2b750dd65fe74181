#pragma once

#include "em/module.h"

namespace cem::em {

/// Gives an `ina` to each numbered label that is used before its definition. ACK makes a name external if it
/// first sees it in a use, numbered or not, so two modules with such a `.1` would not link.
void declareForwardLabels(Module& module);

}  // namespace cem::em
