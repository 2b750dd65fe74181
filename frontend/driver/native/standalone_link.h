#pragma once

#include "frontend/driver/native/native_link.h"

namespace cem {

/// The linker's arguments that stand around the user's.
struct LinkRecipe {
  std::vector<std::string> before{};
  std::vector<std::string> after{};
};

/// For a target without a loader. Throws Error if it cannot make that kind of file.
LinkRecipe standaloneRecipe(const NativeLink& link);

}  // namespace cem
