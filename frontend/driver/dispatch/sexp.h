#pragma once

#include <string>

namespace cem {

/// `-x sexp`. Either path may be `-`.
int runSexpDriver(const std::string& path, const std::string& outputPath);

}  // namespace cem
