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
    {"-mstackrealign -mno-stackrealign", Flag, "", "", requestIfPositive<em::Request::StackRealignment>},
    {"-mincoming-stack-boundary=2 -mincoming-stack-boundary=3 -mpreferred-stack-boundary=2 -mpreferred-stack-boundary=3",
     Flag, "", "", requestIfPositive<em::Request::StackRealignment>},
    // What is done anyway on the x86, and the tuning of GCC's code for it.
    {"-masm=att -mglibc -mieee-fp -mno-ms-bitfields -mlong-double-80 -mtls-direct-seg-refs -mstack-protector-guard=tls "
     "-mincoming-stack-boundary=4 -mpreferred-stack-boundary=4 -mindirect-branch=keep -mfunction-return=keep "
     "-mharden-sls=none -maccumulate-outgoing-args -mno-accumulate-outgoing-args -minline-all-stringops "
     "-minline-stringops-dynamically -mprefer-avx128 -mavx256-split-unaligned-load -mno-avx256-split-unaligned-load "
     "-mavx256-split-unaligned-store -mno-avx256-split-unaligned-store -mvzeroupper -mno-vzeroupper -mno-ieee-fp "
     "-mno-fancy-math-387 -mrecip -mskip-rax-setup", Flag, "", "", ignoreOption},
    {"-mtls-dialect= -mprefer-vector-width= -mbranch-cost= -malign-data= -mstringop-strategy=", Whole, "", "", ignoreOption},
    {"-mindirect-branch -mfunction-return= -mharden-sls= -mfentry -mrecord-mcount -mnop-mcount", Whole, "", "", ignoreWithWarning},
    {"-masm= -mms-bitfields -mgeneral-regs-only -mno-80387 -mfpmath= -mstack-protector-guard -mincoming-stack-boundary= "
     "-mpreferred-stack-boundary= -mlong-double-", Whole, "", "", refuseAsUnsupported},
    {"-fshort- -fsso-struct -fpcc-struct-return -fcall- "
     "-ffixed- -fleading-underscore -mx32", Whole, "", "", refuseAsUnsupported},
  });
  // clang-format on
  return {"The machine", rows};
}

}  // namespace cem
