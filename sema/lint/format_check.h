#pragma once

#include "sema/sema.h"

namespace cem {

/// `-Wformat`: checks the arguments of a function like printf or scanf against its literal format.
void checkFormat(Sema& sema, const CallExpr& call);

}  // namespace cem
