#pragma once

#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {

/// Defines the data label at `line` by the `con`, `rom` or `bss` lines after it, and gives the first line
/// that is not its own.
const em::Line* defineData(Object& object, const em::Line* line, const em::Line* end);

}  // namespace cem::x86_64
