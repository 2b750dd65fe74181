#pragma once

// Where cem's own files lie. All are found from the running program, so an installed tree can be moved.

#include <string>
#include <vector>

#include "sema/model/data_model.h"
#include "utils/support/process.h"

namespace cem {

/// `share/cem`, with the headers and the C library. `CEM_SHARE` in the environment overrides it.
std::string shareFolder();

/// The folders that `#include <...>` searches last.
std::vector<std::string> standardIncludeFolders(const DataModel& model);

}  // namespace cem
