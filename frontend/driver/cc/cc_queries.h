#pragma once

// What cem-cc says about itself, for people and for build scripts.

#include <string>

#include "frontend/driver/cc/cc_options.h"

namespace cem {

/// Build scripts look for "gcc" here, before they dare to use `-fPIC` and `-shared`.
std::string ccVersion(const Platform& platform = hostMachine.platform);

/// The answer to an option such as `--help` or `-print-search-dirs`. Throws Error if it is unknown.
std::string answerCcQuery(const CcOptions& options);

/// What `-v` prints, in the form from which CMake learns the standard folders.
std::string describeSearchPath(const Options& compiler);

}  // namespace cem
