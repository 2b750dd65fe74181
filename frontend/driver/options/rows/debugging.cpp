// The flags that show the compiler's own tables. compilation/debug_reports.cpp prints them.

#include <array>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

template <char Letter>
void setDebugFlag(PendingOptions& options, OptionValue /*value*/) {
  options.debugFlags += Letter;
}

}  // namespace

OptionGroup debuggingOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"--d", Flag, "", "a line 'DFA: caller: callee' for each call", setDebugFlag<'d'>, Own},
    {"--f", Flag, "", "all names, with macros and reserved words", setDebugFlag<'f'>, Own},
    {"--h", Flag, "", "statistics of the hash table", setDebugFlag<'h'>, Own},
    {"--i", Flag, "", "the included files", setDebugFlag<'i'>, Own},
    {"--m", Flag, "", "statistics of memory", setDebugFlag<'m'>, Own},
    {"--t", Flag, "", "the declared names", setDebugFlag<'t'>, Own},
    {"--u", Flag, "", "with --f or --t, also what is predefined", setDebugFlag<'u'>, Own},
    {"--x", Flag, "", "the tree of each expression", setDebugFlag<'x'>, Own},
  });
  // clang-format on
  return {"Looking inside", rows};
}

}  // namespace cem
