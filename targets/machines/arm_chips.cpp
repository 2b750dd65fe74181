// A core has an architecture, and the architecture decides the macros of Arm's C Language Extensions. The
// macros for instructions that only intrinsics reach, such as __ARM_FEATURE_DSP, are left out, so that
// libraries take their plain C.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "targets/machines/chips.h"
#include "utils/support/error.h"
#include "utils/support/split.h"

namespace cem {
namespace {

struct ArmArchitecture {
  std::string_view name;
  std::string_view macro;  ///< Between `__ARM_ARCH_` and `__`. It starts with the version.
  char profile;
  bool hasThumb2;
  std::string_view cores;  ///< Each without `cortex-`.
};

constexpr auto armArchitectures = std::to_array<ArmArchitecture>({
    {"armv6-m", "6M", 'M', false, "m0 m0plus m1"},
    {"armv6s-m", "6M", 'M', false, ""},
    {"armv7-m", "7M", 'M', true, "m3"},
    {"armv7e-m", "7EM", 'M', true, "m4 m7"},
    {"armv8-m.base", "8M_BASE", 'M', false, "m23"},
    {"armv8-m.main", "8M_MAIN", 'M', true, "m33 m35p"},
    {"armv8.1-m.main", "8M_MAIN", 'M', true, "m52 m55 m85"},
    {"armv7-r", "7R", 'R', true, "r4 r4f r5 r7 r8"},
    {"armv8-r", "8R", 'R', true, "r52 r52plus"},
    {"armv7-a", "7A", 'A', true, "a5 a7 a8 a9 a12 a15 a17"},
    {"armv8-a", "8A", 'A', true, "a32 a35 a53 a55 a57 a72 a73 a75 a76 a77 a78"},
});

const ArmArchitecture& armArchitectureOf(const Chip& chip) {
  const bool isCore = !chip.cpu.empty();
  const std::string& given = isCore ? chip.cpu : chip.architecture;
  // What follows the name, as in `+nofp` and `.small-multiply`, changes nothing that a model has.
  const std::string name = given.substr(0, given.find_first_of(isCore ? "+." : "+"));
  for (const ArmArchitecture& row : armArchitectures) {
    const auto isNamed = [&](const std::string& core) { return name == "cortex-" + core; };
    if (isCore ? std::ranges::any_of(splitAt(' ', row.cores), isNamed) : name == row.name) return row;
  }
  throw Error(fmt::format("no model is known for '-m{}={}'", isCore ? "cpu" : "arch", given));
}

void defineArmFloats(ChipFacts& facts, const Chip& chip) {
  const bool isSoft = chip.floatAbi.empty() || chip.floatAbi == "soft";
  if (!isSoft && chip.floatAbi != "softfp" && chip.floatAbi != "hard")
    throw Error(
        fmt::format("unknown value '{}' for '-mfloat-abi'; it takes soft, softfp, hard", chip.floatAbi));
  facts.define("__VFP_FP__");
  facts.defineIf(isSoft, "__SOFTFP__");
  facts.define(chip.floatAbi == "hard" ? "__ARM_PCS_VFP" : "__ARM_PCS");
  const bool isImplied = chip.floatUnit.empty() || chip.floatUnit == "auto";
  const bool isSingle = isImplied ? chip.cpu.starts_with("cortex-m4") || chip.cpu.starts_with("cortex-m3")
                                  : chip.floatUnit.find("-sp-") != std::string::npos;
  if (!isSoft) facts.define("__ARM_FP", isSingle ? "4" : "14");
}

}  // namespace

ChipFacts factsOfArm(const Chip& chip) {
  if (!chip.abi.empty() && chip.abi != "aapcs")
    throw Error(fmt::format("'-mabi={}' is not supported; the model follows 'aapcs'", chip.abi));
  const ArmArchitecture& architecture = armArchitectureOf(chip);
  const bool isThumb = chip.isThumb || architecture.profile == 'M';
  ChipFacts facts{.model = "cortex", .family = "arm"};
  for (const char* name : {"__arm__", "__ARMEL__", "__ARM_EABI__", "__APCS_32__"}) facts.define(name);
  facts.define(fmt::format("__ARM_ARCH_{}__", architecture.macro));
  facts.define("__ARM_ARCH", architecture.macro.substr(0, 1));
  facts.define("__ARM_ARCH_PROFILE", std::to_string(int{architecture.profile}));
  facts.define("__ARM_ARCH_ISA_THUMB", architecture.hasThumb2 ? "2" : "1");
  facts.defineIf(architecture.profile != 'M', "__ARM_ARCH_ISA_ARM");
  facts.defineIf(isThumb, "__thumb__");
  facts.defineIf(isThumb, "__THUMBEL__");
  facts.defineIf(isThumb && architecture.hasThumb2, "__thumb2__");
  defineArmFloats(facts, chip);
  return facts;
}

}  // namespace cem
