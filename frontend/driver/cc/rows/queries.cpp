// The options that ask about the compiler. cc_queries.cpp has the answers.

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

constexpr auto askQuery = storeValue<&CcOptions::query, CcReading>;

}  // namespace

CcGroup ccQueryOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-v --verbose", Flag, "", "show the search path and the linker's command",
     [](CcReading& reading, OptionValue) { reading.link.isVerbose = true; }},
    {"--help", Flag, "", "show this list", askQuery},
    {"--version -dumpversion -dumpfullversion -dumpmachine", Flag, "",
     "show the version; also -dumpversion and -dumpmachine", askQuery},
    {"-print-search-dirs", Flag, "", "show the library folders", askQuery},
    {"-print-file-name=", Whole, "NAME", "show where a library is; also -print-prog-name=", askQuery},
    {"-print-treatments", Flag, "", "list what becomes of each option, attribute and pragma", askQuery},
    {"--print-", Joined, "", "", [](CcReading& reading, OptionValue rest) { askQuery(reading, "-print-" + std::string(rest)); }},
    {"-print-", Whole, "", "", askQuery},
  });
  // clang-format on
  return {"Questions", rows};
}

}  // namespace cem
