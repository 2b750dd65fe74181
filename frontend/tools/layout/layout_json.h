#pragma once

// Layouts for programs to read. docs/layouts.md describes the format.

#include <span>
#include <string>

#include "frontend/tools/layout/layout_match.h"

namespace cem {

std::string layoutsAsJson(const ModelLayouts& layouts);
std::string matchesAsJson(std::span<const ModelLayouts> models, std::span<const RecordMatch> matches);

}  // namespace cem
