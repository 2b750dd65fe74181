#include "frontend/driver/cc/cc_target.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/native/target_run.h"
#include "frontend/driver/native/toolchain.h"
#include "sema/model/instruction_set.h"
#include "utils/support/error.h"

namespace cem {
namespace {

/// Notes that the option needs a target whose name starts so.
template <const std::string_view& Start>
void needsTarget(CcReading& reading, OptionValue word) {
  reading.targetOptions.emplace_back(word, Start);
}

constexpr std::string_view anyArm = "arm-";
constexpr std::string_view bareArm = "arm-none";
constexpr std::string_view anyAvr = "avr";

template <auto Field>
void choosePicolibc(CcReading& reading, OptionValue word) {
  needsTarget<bareArm>(reading, word);
  reading.link.*Field = word.substr(word.find('=') + 1);
}

void chooseTargetSpecs(CcReading& reading, OptionValue file) {
  const std::string_view name = file.ends_with(".specs") ? file.substr(0, file.rfind('.')) : "";
  const bool namesSystem = name == "nosys" || name == "rdimon";
  if (!namesSystem && name != "nano" && name != "picolibc")
    throw Error(fmt::format(
        "'--specs={}' is not supported; cem knows picolibc's, and newlib's nano, nosys and rdimon", file));
  CortexLibrary& library = reading.cortexLibrary;
  if (library.isNamed && library.isNewlib == (name == "picolibc"))
    throw Error("the specs files name both picolibc and newlib");
  library = {.isNewlib = name != "picolibc", .isNano = library.isNano || name == "nano", .isNamed = true};
  if (namesSystem) reading.link.systemLibrary = name;
  needsTarget<bareArm>(reading, "--specs");
}

/// Under GCC's name, cem has GCC's default library if that is installed.
void settleCortexLibrary(CcReading& reading) {
  Options& compiler = reading.compiler;
  CortexLibrary& library = compiler.target.library = reading.cortexLibrary;
  const bool hasNewlib =
      access(fmt::format("{}{}/libc.a", compiler.sysroot, newlibLibraries).c_str(), R_OK) == 0;
  const NativeLink& link = reading.link;
  const bool asksForPicolibc =
      link.isForSimulator || !link.systemLibrary.empty() || !link.startVariant.empty();
  if (!library.isNamed && !asksForPicolibc)
    library.isNewlib = hasNewlib && std::string_view(program_invocation_short_name).ends_with("-gcc");
  if (!library.isNewlib) return;
  if (link.isForSimulator) throw Error("'--simulator' needs picolibc, but the specs files name newlib");
  if (!hasNewlib && compiler.sysroot.empty())
    throw Error("the specs files name newlib, which is missing; on Debian, install libnewlib-arm-none-eabi");

  const std::string own = compiler.sysroot + std::string(compiler.model.machine().platform.headerFolders);
  std::vector<std::string> folders;
  for (const std::string& folder : preprocessorOptions(compiler).systemFolders) {
    if (folder == own && library.isNano)
      folders.push_back(fmt::format("{}{}/nano", compiler.sysroot, newlibHeaders));
    folders.push_back(folder == own ? compiler.sysroot + std::string(newlibHeaders) : folder);
  }
  compiler.systemFolders = std::move(folders);
  compiler.standardIncludes = false;
  for (CcItem& item : reading.items) {
    std::string& word = item.input.path;
    if (library.isNano && (word == "-lc" || word == "-lg" || word == "-lrdimon")) word += "_nano";
  }
}

}  // namespace

CcGroup ccTargetOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"--simulator", Flag, "", "link a chip's program so that 'cem --run' can run it",
     [](CcReading& reading, OptionValue) { reading.link.isForSimulator = true; }},
    {"--oslib=", Whole, "NAME", "on Cortex-M, link picolibc with that library", choosePicolibc<&NativeLink::systemLibrary>},
    {"--crt0=", Whole, "NAME", "and with that start-up file", choosePicolibc<&NativeLink::startVariant>},
    {"--specs -specs=", Either, "FILE", "choose picolibc or newlib, as for GCC", chooseTargetSpecs},
    {"-mno-outline", Flag, "", "make no subroutines of sequences that recur",
     [](CcReading& reading, OptionValue word) { reading.generatorArguments.emplace_back(word); }},
    {"-mabi=", Joined, "", "", [](CcReading& reading, OptionValue name) { reading.pending.chip.abi = name; }},
    {"-marm", Flag, "", "", [](CcReading& reading, OptionValue word) { needsTarget<anyArm>(reading, word); reading.pending.chip.isThumb = false; }},
    {"-mno-unaligned-access", Flag, "", "",
     [](CcReading& reading, OptionValue word) { needsTarget<anyArm>(reading, word); reading.alignsStrictly = true; }},
    // These ask for what is done anyway, or for shorter code that does the same.
    {"-mthumb-interwork -mno-thumb-interwork -mlittle-endian -munaligned-access", Flag, "", "", needsTarget<anyArm>},
    {"-mrelax -mno-relax -mcall-prologues -maccumulate-args -mstrict-X -mdouble=32", Flag, "", "", needsTarget<anyAvr>},
  });
  // clang-format on
  return {"Other targets", rows};
}

std::string targetInProgramName(std::string_view name) {
  for (const std::string_view suffix : {"-cem-cc", "-gcc", "-cc"}) {
    if (!name.ends_with(suffix)) continue;
    name.remove_suffix(suffix.size());
    // A mistyped triple must not compile for the host.
    return suffix == "-cem-cc" || findTarget(name) != nullptr ? std::string(name) : "";
  }
  return {};
}

void noticeTarget(CcReading& reading) {
  const NativeTarget* row = reading.pending.target.row;
  if (row == nullptr || chooseTarget(*row, {}).model.machine().processor.instructions == &x86InstructionSet)
    return;
  std::erase_if(reading.generatorArguments, [&](const std::string& argument) {
    if (argument.starts_with("-mattr="))
      throw Error(fmt::format("an option names a feature of x86, but the target is '{}'", row->name));
    if (argument.starts_with("-march="))
      reading.pending.chip.architecture = argument.substr(argument.find('=') + 1);
    return argument.starts_with("-march=");
  });
}

void settleTarget(CcReading& reading) {
  if (reading.compiler.target.is(TargetSystem::CortexM)) settleCortexLibrary(reading);
  const TargetChoice& target = reading.link.target = reading.compiler.target;
  const std::string_view name = target.row != nullptr ? target.row->name : hostTriple;
  for (const auto& [option, start] : reading.targetOptions) {
    if (!name.starts_with(start) || (option == "-marm" && target.is(TargetSystem::CortexM)))
      throw Error(fmt::format("the option '{}' is not supported on the target '{}'", option, name));
  }
  if (target.row == nullptr) return;
  if (reading.alignsStrictly) reading.generatorArguments.emplace_back("-mattr=+strict-align");
  if (reading.compiler.standardIncludes && reading.compiler.sysroot.empty()) checkTargetHeaders(target);
  if (!target.isStandalone()) return;
  if (reading.placement == "-fPIC")
    throw Error(fmt::format("'-fPIC' is not supported on the target '{}', which has no loader", name));
  reading.placement = "-fno-pic";
  const std::optional<Input> support = simulatorSupport(target);
  if (support && reading.link.isForSimulator && reading.stage == CcStage::Link && !reading.items.empty())
    reading.items.push_back({CcItem::Kind::Source, *support});
}

}  // namespace cem
