// The options that are passed on to a linker.

#include <fmt/core.h>

#include <array>

#include "frontend/driver/options/rows/rows.h"

namespace cem {

OptionGroup linkingOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"-l", Either, "NAME", "link a library",
     [](PendingOptions& options, OptionValue name) { options.linkerArguments.push_back(fmt::format("-l{}", name)); }, Own},
    {"-L", Either, "FOLDER", "search FOLDER for libraries",
     [](PendingOptions& options, OptionValue path) { options.linkerArguments.push_back(fmt::format("-L{}", path)); }, Own},
    {"-Wl,", Whole, "OPTIONS", "pass options to the linker", appendValue<&Options::linkerArguments>, Own},
  });
  // clang-format on
  return {"Linking", rows};
}

}  // namespace cem
