// The options that choose the processor, or would change the machine's model.

#include <array>

#include "frontend/driver/cc/cc_features.h"
#include "frontend/driver/cc/rows/rows.h"

namespace cem {

CcGroup ccMachineOptions() {
  using enum OptionForm;
  static const std::string featureNames = featureOptionNames();
  // clang-format off
  static const auto rows = std::to_array<CcRow>({
    {"-march=", Whole, "NAME", "use the instructions of a processor, or of 'native'",
     appendValue<&CcOptions::generatorArguments>},
    {featureNames, Flag, "", "", readFeatureOption},
    {"-fno-signed-char", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-funsigned-char"}); }},
    {"-fno-unsigned-char", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-fsigned-char"}); }},
    {"-mhost -mfpmath=sse", Flag, "", "", ignoreOption},
    {"-mtune=", Whole, "", "", ignoreOption},
    {"-fshort- -fsso-struct -fpcc-struct-return -fcall- "
     "-ffixed- -fleading-underscore -mx32", Whole, "", "", refuseAsUnsupported},
  });
  // clang-format on
  return {"The machine", rows};
}

}  // namespace cem
