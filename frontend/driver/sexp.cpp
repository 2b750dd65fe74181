#include "frontend/driver/sexp.h"

#include "utils/support/error.h"

namespace cem {

int runSexpDriver(const std::string& /*path*/, const std::string& /*outputPath*/) {
  throw Error("this build lacks that feature");
}

}  // namespace cem
