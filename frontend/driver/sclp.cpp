#include "frontend/driver/sclp.h"

#include "utils/support/error.h"

namespace cem {

std::optional<std::vector<const syntax::Stmt*>> translateSclp(Compilation& /*compilation*/) {
  throw Error("this build lacks that feature");
}

}  // namespace cem
