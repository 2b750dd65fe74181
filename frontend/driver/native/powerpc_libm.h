#pragma once

// Debian's mathematics library for the PowerPC has POWER9's variants of `mffs`, which older processors take
// for the plain instruction. QEMU before version 8 rejects them, so it is given a copy with the plain one.

#include <string>

namespace cem {

/// Replaces those instructions in the bytes of a program or a library. Gives whether there were any.
bool usePlainStatusReads(std::string& bytes);

}  // namespace cem
