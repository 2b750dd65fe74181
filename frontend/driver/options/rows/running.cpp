// How a program is run, checked and compared. A program that cem-cc links keeps the shared options here.

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>

#include "em/messages/device_memory.h"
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

std::optional<std::uint64_t> deviceAddress(std::string_view digits) {
  const bool isHexadecimal = digits.starts_with("0x") || digits.starts_with("0X");
  if (isHexadecimal) digits.remove_prefix(2);
  std::uint64_t address = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), address, isHexadecimal ? 16 : 10);
  if (error != std::errc() || end != digits.end() || address > em::mes::DeviceMemory::highestAddress)
    return std::nullopt;
  return address;
}

void addDeviceRange(PendingOptions& options, OptionValue range) {
  const std::size_t dash = range.find('-');
  const auto first = deviceAddress(range.substr(0, dash));
  const auto last = dash != std::string_view::npos ? deviceAddress(range.substr(dash + 1)) : std::nullopt;
  if (!first || !last || *first > *last) {
    throw Error(fmt::format(
        "'--device-memory=' takes a first and a last address of up to 32 bits, as in 0x8000-0x80ff, not '{}'",
        range));
  }
  options.deviceMemory.push_back({*first, *last});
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
    {"--device-memory=", Joined, "FIRST-LAST", "let volatile accesses reach registers there", addDeviceRange},
    {"--keep-going", Flag, "", "as --check, but report each finding once and go on",
     [](PendingOptions& options, OptionValue) { options.check = options.checkChoices.keepsGoing = true; }},
    {"--compare", Either, "A,B,...", "run, or lay out, under each model and show differences", addComparedModels, Own},
    {"--timeout", Either, "SECONDS", "processor time for each run of --compare (default: 10)",
     [](PendingOptions& options, OptionValue seconds) { options.timeLimit = positiveNumber("--timeout", seconds); }, Own},
    {"--json", Flag, "", "give layouts as JSON", setField<&Options::json>, Own},
  });
  // clang-format on
  return {"Running and comparing", rows};
}

}  // namespace cem
