#pragma once

#include "frontend/driver/compilation/compilation.h"

namespace cem {

/// The C text of the main file, whose places stand for those in the scexp source.
const SourceFile& translateScexp(Compilation& compilation);

}  // namespace cem
