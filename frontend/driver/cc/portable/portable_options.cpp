#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>

#include "frontend/driver/cc/portable/portable_cc.h"
#include "frontend/driver/options/rows/rows.h"
#include "targets/machines/models.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

bool namesPortableModel(std::string_view word) {
  const auto isNamed = [&](const NamedModel& row) {
    return row.name == word.substr(2) && !row.model().machine().isNative();
  };
  if (word.starts_with("-V")) return word.size() > 2;
  return word.starts_with("-m") && std::ranges::any_of(namedModels(), isNamed);
}

bool namesChip(std::string_view word) {
  if (word.starts_with("-mmcu=") || word == "-mlarge") return true;
  return (word.starts_with("-mcpu=") || word.starts_with("-march=")) &&
         isEmbeddedProcessor(word.substr(word.find('=') + 1));
}

void warnThatIgnored(OptionValue word, std::string_view reason) {
  fmt::print(stderr, "{}: warning: '{}' is ignored: {}\n", program_invocation_short_name, word, reason);
}

void chooseNamedModel(CcReading& reading, OptionValue name) {
  if (std::ranges::count(namedModels(), name, &NamedModel::name) == 0)
    throw Error(
        fmt::format("'-m{}' is neither a model nor an option for one; 'cem --list-models' shows them", name));
  chooseModel(reading.pending, name);
}

/// After another model, `-marm` is GCC's word for the 32-bit instructions.
void chooseArm(CcReading& reading, OptionValue /*word*/) {
  reading.pending.chip.isThumb = false;
  if (reading.pending.modelName != "cortex") chooseModel(reading.pending, "arm");
}

/// `--check` finds what the sanitizers for addresses, unset memory and undefined behaviour do.
void chooseSanitizers(CcReading& reading, OptionValue list) {
  constexpr std::string_view covered =
      "address undefined alignment bounds bounds-strict float-cast-overflow integer-divide-by-zero null "
      "object-size memory bool builtin function nonnull-attribute returns-nonnull-attribute pointer-subtract "
      "vla-bound "
      "pointer-overflow shift shift-base shift-exponent signed-integer-overflow unreachable";
  for (const std::string& name : splitAt(',', list)) {
    if (name != "leak" && std::ranges::count(splitAt(' ', covered), name) == 0)
      throw Error(fmt::format("'-fsanitize={}' is not supported on a portable model", name));
    reading.rest.insert({name == "leak" ? "--check=leak" : "--check"});
  }
}

void chooseCoverage(CcReading& reading, OptionValue /*word*/) {
  reading.pending.coverage = true;
  reading.runOptions.emplace_back("--coverage");
}

void dropSanitizers(CcReading& reading, OptionValue word) {
  if (word != "-fno-sanitize=all") return warnThatIgnored(word, "'--check=no-RULE' turns a rule off");
  reading.pending.check = false;
  std::erase_if(reading.runOptions, [](const std::string& option) { return option.starts_with("--check"); });
}

/// The usual files only choose among the variants of the C library, for all of which cem's stands in.
void chooseSpecs(CcReading& /*reading*/, OptionValue file) {
  constexpr std::string_view known = "nano.specs nosys.specs rdimon.specs picolibc.specs";
  if (std::ranges::count(splitAt(' ', known), file) == 0)
    warnThatIgnored(fmt::format("--specs={}", file), "cem reads no specs files");
}

void keepOwnRuntime(CcReading& reading, OptionValue word) { reading.runtimeOptions.emplace_back(word); }

void refuseForPortable(CcReading& /*reading*/, OptionValue word) {
  throw Error(fmt::format("the option '{}' is not supported on a portable model", word));
}

}  // namespace

void noticePortableModel(CcReading& reading, std::span<const std::string> words) {
  const auto isNative = [](const std::string& word) {
    return word.starts_with("--target") || word == "-target";
  };
  const auto isPortable = [](const std::string& word) { return namesPortableModel(word) || namesChip(word); };
  if (reading.isPortable || reading.pending.target.row != nullptr || std::ranges::any_of(words, isNative) ||
      std::ranges::none_of(words, isPortable))
    return;
  reading.isPortable = true;
  reading.pending.selectModel(Options().modelName);
  for (const auto& flag : reading.pending.modelFlags) flag(reading.pending.model);
}

bool applyPortableOption(CcReading& reading, const std::string& word, std::size_t length) {
  const std::array machineGroups{machineOptions()};
  const auto own = findOption(portableOptionGroups(), word);
  const auto borrowed = findOption<PendingOptions>(machineGroups, word);
  if (own && own.length >= std::max(length, borrowed.length)) {
    own.apply(reading, word, reading.rest);
  } else if (borrowed && borrowed.length >= length) {
    borrowed.apply(reading.pending, word, reading.rest);
  } else {
    return false;
  }
  return true;
}

OptionTable<CcReading> portableOptionGroups() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-m", Joined, "MODEL", "compile for a model of 'cem --list-models'",
     chooseNamedModel},
    {"-marm", Flag, "", "", chooseArm},
    {"--native", Flag, "", "have the program run through LLVM", appendValue<&CcOptions::runOptions>},
    {"--verify", Flag, "", "", [](CcReading& reading, OptionValue) { reading.pending.verify = true; }},
    {"-fsanitize=", Joined, "KINDS", "address, memory and undefined mean --check", chooseSanitizers},
    {"-fno-sanitize=", Whole, "", "", dropSanitizers},
    {"-ftrapv", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"--check"}); }},
    {"--coverage -coverage -fprofile-arcs -ftest-coverage", Flag, "", "", chooseCoverage},
    {"--specs -specs=", Either, "FILE", "", chooseSpecs},
    {"-nostartfiles -nodefaultlibs -nostdlib -nolibc -nodevicelib", Flag, "", "", keepOwnRuntime},
    {"-mhost -m64 -shared -r -pthread -mint8 -mbig-endian -mcmse -mdouble=64 -mlong-double=64", Flag, "", "", refuseForPortable},

    // These shape only machine code. --check stops at the first fault without being asked.
    {"-mrelax -mno-relax -mcall-prologues -maccumulate-args -mstrict-X -mtiny-stack -mshort-calls -mno-interrupts "
     "-mthumb-interwork -mno-thumb-interwork -mlittle-endian -mlong-calls -mno-long-calls -munaligned-access "
     "-mno-unaligned-access -mapcs -mapcs-frame -mno-sched-prolog -mslow-flash-data -mpure-code -mgeneral-regs-only "
     "-mword-relocations -msoft-float -msmall -minrt -msave-restore -mno-save-restore -mstrict-align -mdiv -mno-div "
     "-mdouble=32 -mlong-double=32 -static-libasan -static-libubsan", Flag, "", "", ignoreOption},
    {"-mtune= -mhwmult= -mcode-region= -mdata-region= -msilicon-errata -mcmodel= -msmall-data-limit= -mbranch-cost= "
     "-mn-flash= -fno-sanitize-recover -flto -fno-lto -ffat-lto-objects -fno-fat-lto-objects -fuse-linker-plugin "
     "-ffixed- -fcall-used- -fcall-saved-", Whole, "", "", ignoreOption},
  });
  // clang-format on
  static constexpr std::array groups{CcGroup{"Portable models", rows}};
  return groups;
}

void keepRunOption(CcReading& reading, const OptionMatch<PendingOptions>& match, const std::string& word) {
  if (std::ranges::none_of(runningOptions().rows, [&](const OptionRow& row) { return &row == match.row; }))
    return;
  reading.runOptions.push_back(word);
  if (match.row->form == OptionForm::Either && word.size() == match.length && !reading.rest.empty())
    reading.runOptions.push_back(reading.rest.next());
}

void settlePortable(CcReading& reading) {
  Options& compiler = reading.compiler;
  const char level = reading.level.back();
  compiler.optimiseSize = level == 's' || level == 'z';
  compiler.optimisation = compiler.optimiseSize ? 1 : static_cast<unsigned>(level - '0');
  reading.placement = "-fno-pic";
  // A trap names its line, whatever the options.
  compiler.sourcePositions = true;
  if (compiler.check && !compiler.dialect.hasC99()) reading.runOptions.emplace_back("-std=c89");
  for (std::string& option : reading.runOptions) {
    if (option.starts_with("--coverage=")) option = "--coverage=" + compiler.tracefile;
  }
  for (CcItem& item : reading.items) {
    if (item.kind == CcItem::Kind::Assembly && item.input.path != "-" &&
        readBytes(item.input.path).starts_with(" mes 2,"))
      item = {CcItem::Kind::Source, {item.input.path, Language::Em}};
    const bool isAssembly =
        item.kind == CcItem::Kind::Assembly || item.kind == CcItem::Kind::AssemblyWithMacros;
    if (isAssembly && reading.stage != CcStage::Preprocess) {
      throw Error(fmt::format("'{}' is assembly, which a portable model cannot run; build C in its place",
                              item.input.path));
    }
  }
  if (reading.stage != CcStage::Link) return;
  for (const std::string& word : reading.runtimeOptions)
    warnThatIgnored(word, "a program of a portable model has cem's C library, and starts at 'main'");
}

}  // namespace cem
