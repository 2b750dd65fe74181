#pragma once

#include "em/link/linker.h"

namespace cem::native {

/// Links the modules of a portable model. Without the entry procedure they are only a part of a program,
/// whose translation can be read but not run: its undefined names are then no error.
em::Program linkPortable(em::LinkRequest request);

}  // namespace cem::native
