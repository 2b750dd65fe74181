#pragma once

#include "em/optimiser/flow_graph.h"

namespace cem::em::optimiser {

/// If the last instruction has only integer constants as operands, replaces them all by the result, and gives
/// true. A branch becomes a `bra` or nothing. An operation that would overflow or trap stays.
bool foldConstants(Code& code, const Target& target);

}  // namespace cem::em::optimiser
