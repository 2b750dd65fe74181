#include "frontend/driver/compare.h"

#include "utils/support/error.h"

namespace cem {

int compareModels(const Options& /*options*/) { throw Error("this build lacks that feature"); }

}  // namespace cem
