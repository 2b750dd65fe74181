// The options that choose the processor, or would change the machine's model.

#include <fmt/core.h>

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {

CcGroup ccMachineOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-march=", Whole, "NAME", "use the instructions of a processor, or of 'native'",
     appendValue<&CcOptions::generatorArguments>},
    {"-msse -msse2 -msse3 -mssse3 -msse4.1 -msse4.2 -mavx -mavx2 -mbmi -mbmi2 -mfma -mlzcnt -mpopcnt -mcx16", Flag, "", "",
     [](CcReading& reading, OptionValue word) { reading.generatorArguments.push_back(fmt::format("-mattr=+{}", word.substr(2))); }},
    {"-fno-signed-char", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-funsigned-char"}); }},
    {"-fno-unsigned-char", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-fsigned-char"}); }},
    {"-m64 -mfpmath=sse", Flag, "", "", ignoreOption},
    {"-mtune=", Whole, "", "", ignoreOption},
    {"-fshort- -fsso-struct -fpcc-struct-return -fcall- "
     "-ffixed- -fleading-underscore -m32 -mx32", Whole, "", "", refuseAsUnsupported},
  });
  // clang-format on
  return {"The machine", rows};
}

}  // namespace cem
