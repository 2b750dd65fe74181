// Turns GCC's options for a processor into LLVM's name and features for it, and into the variant of the
// libraries that was built for it. A microcontroller takes its sizes and macros from its portable model, so
// the two cannot disagree.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "targets/machines/models.h"
#include "targets/machines/native_targets.h"
#include "utils/support/error.h"
#include "utils/support/split.h"

namespace cem {
namespace {

/// Throws Error unless the option is absent, or has one of those values.
void allowOnly(const TargetChoice& choice, std::string_view option, const std::string& value,
               std::string_view allowed = "") {
  if (value.empty() || std::ranges::count(splitAt(' ', allowed), value) != 0) return;
  throw Error(fmt::format("'{}={}' is not supported on the target '{}'{}{}", option, value, choice.row->name,
                          allowed.empty() ? "" : ", which takes: ", allowed));
}

void takeChipModel(TargetChoice& choice, const Chip& chip, std::string_view model, std::string_view machine) {
  choice.facts = factsOf(chip);
  if (choice.facts.model != model)
    throw Error(fmt::format("the options name a chip that is not one for the target '{}'", choice.row->name));
  choice.model = modelNamed(model);
  choice.model.setMachine(*machineNamed(machine));
}

struct CortexCore {
  std::string_view name;
  std::string_view architecture;
  std::string_view variant;
  std::string_view floatVariant{};  ///< What its own floating-point unit adds to that.
};

/// The first core of an architecture stands for it.
constexpr auto cortexCores = std::to_array<CortexCore>({
    {"cortex-m4", "armv7e-m", "v7e-m", "+fp"},
    {"cortex-m0", "armv6-m", "v6-m"},
    {"cortex-m0plus", "armv6s-m", "v6-m"},
    {"cortex-m1", "armv6-m", "v6-m"},
    {"cortex-m3", "armv7-m", "v7-m"},
    {"cortex-m7", "armv7e-m", "v7e-m", "+dp"},
    {"cortex-m23", "armv8-m.base", "v8-m.base"},
    {"cortex-m33", "armv8-m.main", "v8-m.main", "+fp"},
});

const CortexCore& cortexCoreOf(const TargetChoice& choice, const Chip& chip) {
  std::string names;
  for (const CortexCore& core : cortexCores) {
    if ((chip.cpu.empty() || chip.cpu == core.name) &&
        (chip.architecture.empty() || chip.architecture == core.architecture))
      return core;
    names += fmt::format(" {}", core.name);
  }
  throw Error(fmt::format("'-mcpu=' and '-march=' name no core of the target '{}', which has:{}",
                          choice.row->name, names));
}

void chooseCortex(TargetChoice& choice, Chip chip) {
  const CortexCore& core = cortexCoreOf(choice, chip);
  choice.processor = chip.cpu = core.name;
  allowOnly(choice, "-mfpu", chip.floatUnit, "auto fpv4-sp-d16 fpv5-sp-d16 fpv5-d16");
  takeChipModel(choice, chip, "cortex", chip.floatAbi == "hard" ? "arm-none-eabihf" : "arm-none-eabi");
  choice.facts.define("__USES_INITFINI__");
  for (const char* name : {"__ARM_ARCH_EXT_IDIV__", "__ARM_FEATURE_IDIV"})
    choice.facts.defineIf(core.variant != "v6-m", name);
  choice.assemblerArguments = {"-mthumb", "-mcpu=" + chip.cpu};
  if (chip.floatAbi.empty() || chip.floatAbi == "soft") {
    choice.features = "+soft-float,-fpregs";
    choice.libraryVariant = fmt::format("thumb/{}/nofp", core.variant);
    return;
  }
  const bool isSingle = chip.floatUnit.find("-sp-") != std::string::npos;
  if (core.floatVariant.empty() || (chip.floatUnit == "fpv5-d16" && core.floatVariant != "+dp"))
    throw Error(fmt::format("the {} has no such floating-point unit", core.name));
  if (isSingle) choice.features = chip.floatUnit.starts_with("fpv4") ? "-fp64,-fp-armv8d16sp" : "-fp64";
  choice.libraryVariant =
      fmt::format("thumb/{}{}/{}", core.variant, isSingle ? "+fp" : core.floatVariant, chip.floatAbi);
  choice.assemblerArguments.push_back("-mfloat-abi=" + chip.floatAbi);
}

void chooseAvr(TargetChoice& choice, Chip chip) {
  allowOnly(choice, "-mcpu", chip.cpu);
  if (chip.mcu.empty()) chip.mcu = "atmega1284p";
  takeChipModel(choice, chip, "avr", "avr-none-elf");
  // The one has no memory for C, and the other a calling convention of its own.
  if (choice.facts.architecture == "avr1" || choice.facts.architecture == "avrtiny")
    throw Error(
        fmt::format("the target 'avr' does not support chips of the kind '{}'", choice.facts.architecture));
  choice.processor = chip.mcu;
  choice.libraryVariant = choice.facts.architecture == "avr2" ? "" : choice.facts.architecture;
  choice.assemblerArguments = {fmt::format("-mmcu={}", choice.facts.architecture)};
}

void chooseMsp430(TargetChoice& choice, Chip chip) {
  if (chip.hasLargeMemory) throw Error("'-mlarge' is not supported on the target 'msp430'");
  if (chip.mcu.empty()) chip.mcu = "msp430";
  takeChipModel(choice, chip, "msp430", "msp430-none-elf");
}

void chooseLinuxArm(TargetChoice& choice, const Chip& chip) {
  allowOnly(choice, "-mfpu", chip.floatUnit, "auto vfpv3-d16");
  allowOnly(choice, "-mfloat-abi", chip.floatAbi, "hard");
  choice.facts = factsOfArm({.architecture = "armv7-a", .floatAbi = "hard", .isThumb = chip.isThumb});
  if (chip.isThumb) choice.features = "+thumb-mode";
}

}  // namespace

TargetChoice chooseTarget(const NativeTarget& target, const Chip& chip) {
  TargetChoice choice{&target};
  const bool isArm = target.name.starts_with("arm-");
  if (!isArm) {
    allowOnly(choice, "-mfpu", chip.floatUnit);
    allowOnly(choice, "-mfloat-abi", chip.floatAbi);
    if (chip.isThumb) throw Error(fmt::format("'-mthumb' is not supported on the target '{}'", target.name));
  }
  if (!choice.is(TargetSystem::Avr) && !choice.is(TargetSystem::Msp430)) allowOnly(choice, "-mmcu", chip.mcu);
  if (choice.is(TargetSystem::CortexM)) {
    chooseCortex(choice, chip);
    return choice;
  }
  allowOnly(choice, "-march", chip.architecture, target.baseline);
  if (choice.is(TargetSystem::Avr)) {
    chooseAvr(choice, chip);
  } else if (choice.is(TargetSystem::Msp430)) {
    chooseMsp430(choice, chip);
  } else {
    choice.model = DataModel::fromDescription(target.description);
    choice.processor = chip.cpu;
    if (isArm) chooseLinuxArm(choice, chip);
  }
  allowOnly(choice, "-mabi", chip.abi, choice.model.machine().processor.abi == "lp64d" ? "lp64d" : "");
  return choice;
}

}  // namespace cem
