// How a program is run, checked and compared. A program that cem-cc links keeps the shared options here.

#include <algorithm>
#include <array>
#include <filesystem>

#include "frontend/driver/options/rows/rows.h"
#include "utils/support/error.h"

namespace cem {
namespace {

void addComparedModels(PendingOptions& options, OptionValue names) {
  for (std::size_t start = 0; start <= names.size();) {
    const std::size_t end = std::min(names.find(',', start), names.size());
    options.comparedModels.emplace_back(names.substr(start, end - start));
    start = end + 1;
  }
}

void chooseCheckRules(PendingOptions& options, OptionValue list) {
  options.check = true;
  options.checkChoices.choose(list);
}

/// The program may be run from another folder, or move to one.
void chooseTracefile(PendingOptions& options, OptionValue path) {
  if (path.empty()) throw Error("'--coverage=' needs the name of a file");
  options.coverage = true;
  options.tracefile = std::filesystem::absolute(path);
}

}  // namespace

OptionGroup runningOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"--run", Flag, "", "link with the C library and run; arguments follow '--'", setField<&Options::run>, Own},
    {"--native", Flag, "", "run through LLVM, as -mhost always does", setField<&Options::native>, Own},
    {"--check", Flag, "", "stop at undefined behaviour", setField<&Options::check>},
    {"--check=", Joined, "[no-]RULE,...", "the same, with these rules added or removed", chooseCheckRules},
    {"--coverage", Flag, "", "count lines, branches and functions, in PROGRAM.info", setField<&Options::coverage>},
    {"--coverage=", Joined, "FILE", "the same, added to this lcov tracefile", chooseTracefile},
    {"--report-memory", Flag, "", "report the deepest stack and the most heap", setField<&Options::reportsMemory>},
    {"--compare", Either, "A,B,...", "run, or lay out, under each model and show differences", addComparedModels, Own},
    {"--timeout", Either, "SECONDS", "processor time for each run of --compare (default: 10)",
     [](PendingOptions& options, OptionValue seconds) { options.timeLimit = positiveNumber("--timeout", seconds); }, Own},
    {"--json", Flag, "", "give layouts as JSON", setField<&Options::json>, Own},
  });
  // clang-format on
  return {"Running and comparing", rows};
}

}  // namespace cem
