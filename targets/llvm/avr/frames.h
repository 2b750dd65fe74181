#pragma once

// A displacement from Y reaches only 63 bytes into the frame. For each access beyond that, LLVM saves the
// flags, moves Y there and back, and restores the flags. The passes see one instruction with a large
// displacement instead, and Y is then moved once for each run of those.

#include "targets/llvm/avr/instruction.h"

namespace cem::avr {

void foldFarAccesses(Code& code);
void expandFarAccesses(Code& code);

/// LLVM forgets the limit when it stores a byte of an argument, and its assembler drops the upper bits.
/// Gives the right lines for such a statement.
std::optional<std::string> mendedStore(std::string_view statement);

}  // namespace cem::avr
