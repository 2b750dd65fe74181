#include "frontend/driver/scexp.h"

#include "utils/support/error.h"

namespace cem {

const SourceFile& translateScexp(Compilation& /*compilation*/) {
  throw Error("this build lacks that feature");
}

}  // namespace cem
