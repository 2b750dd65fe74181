#include "frontend/driver/layout.h"

#include "utils/support/error.h"

namespace cem {

int drawLayouts(const Options& /*options*/) { throw Error("this build lacks that feature"); }

}  // namespace cem
