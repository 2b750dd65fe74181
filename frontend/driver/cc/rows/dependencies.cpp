// The options that ask for a rule for Make.

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

void wantDependencies(CcReading& reading, OptionValue word) {
  reading.dependencies.areWanted = true;
  reading.dependencies.listSystemHeaders = !word.starts_with("-MM");
  reading.dependencies.areTheOutput = !word.ends_with('D');
  if (reading.dependencies.areTheOutput) reading.stage = CcStage::Preprocess;
}

}  // namespace

CcGroup ccDependencyOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-M -MM", Flag, "", "write a rule for Make; -MM leaves out the system's headers", wantDependencies},
    {"-MD -MMD", Flag, "", "write it beside the output, and compile; also -MMD", wantDependencies},
    {"-MF", Either, "FILE", "write it to FILE", [](CcReading& reading, OptionValue path) { reading.dependencies.path = path; }},
    {"-MT", Either, "TARGET", "name its target",
     [](CcReading& reading, OptionValue name) { reading.dependencies.targets.emplace_back(name); }},
    {"-MQ", Either, "TARGET", "name its target, quoted for Make",
     [](CcReading& reading, OptionValue name) { reading.dependencies.targets.push_back(quotedForMake(name)); }},
    {"-MP", Flag, "", "add an empty rule for each header",
     [](CcReading& reading, OptionValue) { reading.dependencies.addPhonyTargets = true; }},
  });
  // clang-format on
  return {"Dependencies", rows};
}

}  // namespace cem
