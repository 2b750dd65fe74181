// The options of GCC and Clang that cem does not honour, and what becomes of each.

#include <array>

#include "frontend/driver/cc/peer_options.h"
#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

/// An `-f` option that has no row of its own.
void judgeByPeers(CcReading& reading, OptionValue word) {
  // To turn off what cem does not do is harmless.
  if (isNegative(word)) {
    const auto positive = findOption(ccOptionGroups(), "-f" + std::string(word.substr(5)));
    if (positive && treatmentOf(*positive.row) >= Treatment::Ignored) return;
  }
  const std::optional<Treatment> treatment = treatmentOfPeerFeature(word);
  if (!treatment) refuseOption(word, ccOptionGroups());
  if (treatment == Treatment::Ignored) ignoreWithWarning(reading, word);
}

}  // namespace

CcGroup ccPeerOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-f", Whole, "", "", judgeByPeers},

    // What cem does anyway.
    {"-fhosted -fasm -fdollars-in-identifiers -fextended-identifiers "
     "-freg-struct-return -ffat-lto-objects -fident -fno-ident -fno-unwind-tables -fintegrated-as -fdwarf2-cfi-asm "
     "-fgnu-keywords -fmerge-constants -fstrict-overflow -fworking-directory -fno-working-directory -fno-ms-compatibility "
     "-fno-strict-flex-arrays -fno-addrsig -fno-canonical-system-headers -no-canonical-prefixes -fno-rtti -fno-trigraphs "
     "-mno-omit-leaf-frame-pointer -momit-leaf-frame-pointer -pass-exit-codes -Qunused-arguments -static-libstdc++",
     Flag, "", "", ignoreOption},
    // Permissions, and the tuning of other compilers' optimisers.
    {"-fmerge-all-constants -fno-merge-constants -fno-merge-all-constants -fwhole-program -funit-at-a-time -fno-unit-at-a-time "
     "-fstrength-reduce -fno-strength-reduce -fforce-addr -fvectorize -fno-vectorize -fslp-vectorize -fno-slp-vectorize "
     "-fuse-linker-plugin -fno-use-linker-plugin -fno-fat-lto-objects -faddrsig -fopenmp-simd -flax-vector-conversions "
     "-fvisibility-inlines-hidden -fpermissive -fpch-deps -fpch-preprocess -fno-trapping-math -floop-block -floop-strip-mine "
     "-fstrict-return -fno-honor-nans -fno-honor-infinities -fapprox-func",
     Flag, "", "", ignoreOption},
    {"-finline-limit -flto- -frandom-seed -fstrict-flex-arrays -fprofile-use -fprofile-correction -fauto-profile", Whole, "", "", ignoreOption},
    {"--param", Either, "NAME=VALUE", "", ignoreOption},
    // The look of messages, of assembly, and of what debuggers read.
    {"-fdiagnostics- -fno-diagnostics- -fmessage-length= -ftabstop= -ftrack-macro-expansion -fmacro-backtrace-limit= -feliminate- "
     "-fno-eliminate- -femit-struct-debug-", Whole, "", "", ignoreOption},
    {"-fshow-column -fno-show-column -fcaret-diagnostics -fno-caret-diagnostics -fansi-escape-codes -fverbose-asm "
     "-fno-verbose-asm -fstandalone-debug -fdebug-types-section -fmerge-debug-strings -fno-record-gcc-switches",
     Flag, "", "", ignoreOption},

    {"-fharden-compares -fharden-conditional-branches -fpatchable-function-entry= -fstack-check= -fstack-reuse=none "
     "-fstack-reuse=named_vars -fnon-call-exceptions -fno-toplevel-reorder -ffloat-store -fopt-info -fsave-optimization-record "
     "-flive-patching -fanalyzer -fstack-usage -fkeep-inline-functions -fkeep-static-functions -fsanitize-",
     Whole, "", "", ignoreWithWarning},

    {"-fsanitize= -fprofile-arcs -fprofile-generate -fprofile-instr-generate -fcoverage-mapping -ftest-coverage --coverage -pg "
     "-fsplit-stack -fstack-limit -fplugin -fopenmp -fopenacc -fgnu-tm -fplan9-extensions -fblocks "
     "-traditional", Whole, "", "", refuseAsUnsupported},
  });
  // clang-format on
  return {"Code", rows};
}

}  // namespace cem
