#include "preprocessor/function_options.h"

#include "utils/support/split.h"

namespace cem {

std::string FunctionOptions::read(std::string_view list) {
  std::string lost;
  for (std::string& option : splitAt(',', list)) {
    if (option.starts_with("-f")) option.erase(0, 2);
    wraps |= option == "wrapv" || option == "no-strict-overflow";
    seesFloatEnvironment |=
        option == "rounding-math" || option == "trapping-math" || option == "signaling-nans";
    for (const std::string_view other :
         {"trapv", "exceptions", "non-call-exceptions", "stack-protector", "stack-clash", "stack-check",
          "no-delete-null-pointer-checks", "no-omit-frame-pointer", "pack-struct", "short-",
          "single-precision-constant", "trivial-auto-var-init", "harden-"}) {
      if (option.starts_with(other)) lost = option;
    }
  }
  return lost;
}

}  // namespace cem
