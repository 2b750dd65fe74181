#pragma once

#include "em/optimiser/flow_graph.h"

namespace cem::em::optimiser {

/// Roughly the bytes that the instruction becomes on a machine such as the 8086.
std::int64_t estimateSize(const Instruction& instruction, const Target& target);

}  // namespace cem::em::optimiser
