#pragma once

#include "em/optimiser/flow_graph.h"

namespace cem::em::optimiser {

/// Roughly the bytes that the instruction becomes on the 8080, or else on a machine such as the 8086.
std::int64_t estimateSize(const Instruction& instruction, const Target& target);

/// The same for `code[index]`, with regard to what follows it and to where its variable is kept.
std::int64_t estimateSizeAt(const Code& code, std::size_t index, bool isInRegister, const Target& target);

}  // namespace cem::em::optimiser
