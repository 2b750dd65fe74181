// The options that go on to the code generator or to the assembler.

#include <fmt/core.h>

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

constexpr auto toGenerator = appendValue<&CcOptions::generatorArguments, CcReading>;

void chooseLevel(CcReading& reading, OptionValue word) {
  const std::string_view level = word.substr(2);
  if (level.empty() || level == "g") {
    reading.level = "-O1";
  } else if (level.size() == 1 && std::string_view("0123sz").find(level) != std::string_view::npos) {
    reading.level = word;
  } else if (level == "fast" || level.find_first_not_of("0123456789") == std::string_view::npos) {
    reading.level = "-O3";
  } else {
    refuseAsUnsupported(reading, word);
  }
}

void passToAssembler(CcReading& reading, OptionValue list) {
  for (std::string& word : splitAt(',', list)) reading.assemblerArguments.push_back(std::move(word));
}

}  // namespace

CcGroup ccCodeOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-O", Whole, "[LEVEL]", "0 (default), 1, 2, 3, s or z", chooseLevel},
    {"-g", Whole, "", "add information for debuggers",
     [](CcReading& reading, OptionValue word) { reading.pending.debugInformation = word != "-g0"; }},
    {"-fPIC -fpic", Flag, "", "make code for a shared library", [](CcReading& reading, OptionValue) { reading.placement = "-fPIC"; }},
    {"-fPIE -fpie", Flag, "", "", [](CcReading& reading, OptionValue) { reading.placement = "-fPIE"; }},
    {"-fno-PIC -fno-pic -fno-PIE -fno-pie", Flag, "", "", [](CcReading& reading, OptionValue) { reading.placement = "-fno-pic"; }},
    {"-fvisibility=", Whole, "KIND", "default, protected or hidden", toGenerator},
    {"-fno-omit-frame-pointer -fno-stack-protector -ffunction-sections -fdata-sections "
     "-fno-delete-null-pointer-checks", Flag, "", "", toGenerator},
    {"-fno-builtin", Whole, "", "", [](CcReading& reading, OptionValue) { toGenerator(reading, "-fno-builtin"); }},
    {"-fstack-protector", Whole, "", "", [](CcReading& reading, OptionValue) { toGenerator(reading, "-fstack-protector"); }},
    {"-Wa,", Optional, "", "", passToAssembler},
    {"-Xassembler", Either, "OPTION", "", appendValue<&CcOptions::assemblerArguments>},

    // Most -f options only tune an optimiser. Those that do more have longer names, which win.
    {"-f -mno-omit-leaf-frame-pointer -momit-leaf-frame-pointer", Whole, "", "", ignoreOption},
    {"--param", Either, "NAME=VALUE", "", ignoreOption},
    {"-fsanitize= -ftrapv -fprofile-arcs -fprofile-generate -ftest-coverage -finstrument-functions -fsplit-stack "
     "-ftrivial-auto-var-init --coverage -pg", Whole, "", "", refuseAsUnsupported},
  });
  // clang-format on
  return {"Code", rows};
}

}  // namespace cem
