#pragma once

// Build files pass the options of GCC and Clang, of which cem has rows for a part. Lists of their names tell
// the rest from mistakes.

#include <optional>
#include <string_view>

#include "utils/support/treatment.h"

namespace cem {

/// What becomes of an `-f` option that has no row. Nothing if no peer knows it.
std::optional<Treatment> treatmentOfPeerFeature(std::string_view option);

/// Whether a peer has the warning that a `-W` option names.
bool isPeerWarning(std::string_view option);

}  // namespace cem
