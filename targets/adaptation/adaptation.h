#pragma once

// The engines run one kind of machine: little-endian, with one plain memory. What a model has beyond that is
// spelt out in EM by the passes of this folder, after linking. So both engines get it from one place, and a
// program that needs none of it pays nothing. The passes change a program's procedures and data but not its
// modules, which can therefore be linked again.

#include "em/link/linker.h"

namespace cem {

/// Asks for the procedures of the C library that adaptToMachine will call.
void prepareAdaptation(em::LinkRequest& request);

/// Gives the program its device memory, its separate program memory, and its byte order.
void adaptToMachine(em::Program& program);

/// Whether the program's model has a byte order that it cannot be given. EM from another compiler does not
/// say which of its bytes are numbers, so a program that has any stays little-endian.
bool staysLittleEndian(const em::Program& program);

}  // namespace cem
