#pragma once

#include "frontend/driver/options/options.h"

namespace cem {

/// `--compare`: 0 if the program behaves the same under every model.
int compareModels(const Options& options);

}  // namespace cem
