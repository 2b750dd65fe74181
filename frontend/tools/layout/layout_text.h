#pragma once

// Layouts for people to read.

#include <span>
#include <string>

#include "frontend/tools/compare/compare_table.h"
#include "frontend/tools/layout/layout_match.h"

namespace cem {

/// For each record: its size, its byte map, its members, and a smaller order if there is one.
std::string describeLayouts(const ModelLayouts& layouts, const Palette& palette);

/// For each record: its members under the models side by side, and a byte map for each way that it is laid
/// out.
std::string describeMatches(std::span<const ModelLayouts> models, std::span<const RecordMatch> matches,
                            const Palette& palette);

}  // namespace cem
