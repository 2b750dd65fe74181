#include "frontend/driver/run.h"

#include "utils/support/error.h"

namespace cem {

int runProgram(const Options& /*options*/) { throw Error("this build lacks that feature"); }

}  // namespace cem
