#pragma once

#include <optional>
#include <string>
#include <vector>

#include "targets/clang/records.h"

namespace cem {

/// Has the `cem` beside this program lay out a file. Nothing if it has printed errors.
std::optional<PlacedRecords> askCem(const std::string& path, const std::vector<std::string>& arguments);
std::optional<PlacedRecords> askCemAboutText(const std::string& text,
                                             const std::vector<std::string>& arguments);

/// The folder of the headers of cem's C library.
std::string cemHeaderFolder();

}  // namespace cem
