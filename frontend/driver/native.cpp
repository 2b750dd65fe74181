#include "frontend/driver/native.h"

#include "utils/support/error.h"

namespace cem {

int emitNative(const Options& /*options*/) { throw Error("this build lacks that feature"); }
int runNative(const Options& /*options*/) { throw Error("this build lacks that feature"); }

}  // namespace cem
