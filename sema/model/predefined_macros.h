#pragma once

#include <string>

namespace cem {

struct DataModel;
struct Dialect;

/// The `#define` lines that precede every translation unit. They describe the model and the dialect under
/// GCC's names, which is how one set of headers serves every model.
std::string predefinedMacros(const DataModel& model, const Dialect& dialect);

}  // namespace cem
