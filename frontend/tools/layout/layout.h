#pragma once

#include "frontend/driver/options/options.h"

namespace cem {

/// `--emit=layout`, alone or with `--compare`.
int drawLayouts(const Options& options);

}  // namespace cem
