// The options that choose a machine, or adjust its model.

#include <array>
#include <bit>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

void adjustModel(PendingOptions& options, std::function<void(DataModel&)> flag) {
  options.modelFlags.emplace_back(std::move(flag))(options.model);
}

template <auto Field, bool Setting>
void setInModel(PendingOptions& options, OptionValue /*value*/) {
  adjustModel(options, [](DataModel& model) { model.*Field = Setting; });
}

template <bool IsShort>
void chooseWideChar(PendingOptions& options, OptionValue /*value*/) {
  adjustModel(options, [](DataModel& model) {
    model.hasShortWideChar = IsShort;
    if (IsShort) model.wideCharIsSigned = false;
  });
}

void limitAlignment(PendingOptions& options, OptionValue digits) {
  constexpr std::uint32_t greatestLimit = 16;
  const std::uint32_t limit = positiveNumber("-fpack-struct=", digits);
  if (!std::has_single_bit(limit) || limit > greatestLimit)
    throw Error(fmt::format("'-fpack-struct=' takes 1, 2, 4, 8 or 16, not {}", limit));
  adjustModel(options, [limit](DataModel& model) { model.packLimit = limit; });
}

/// A second model starts afresh.
void replaceModel(PendingOptions& options, OptionValue name) {
  if (options.namesModel) options.modelFlags.clear();
  chooseModel(options, name);
}

template <auto Field>
void storeInChip(PendingOptions& options, OptionValue value) {
  options.chip.*Field = value;
}

}  // namespace

void chooseModel(PendingOptions& options, OptionValue name) {
  options.selectModel(name);
  options.namesModel = true;
  for (const auto& flag : options.modelFlags) flag(options.model);
}

void nameTarget(PendingOptions& options, OptionValue triple) {
  options.target.row = findTarget(triple);
  if (options.target.row != nullptr) return;
  if (!isHostTriple(triple))
    throw Error(fmt::format("unknown target '{}'; 'cem --list-targets' shows them", triple));
  chooseModel(options, "host");
}

OptionGroup machineOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"-m", Either, "NAME", "compile for a named model (default: em44)", replaceModel, Own},
    {"-mmcu=", Joined, "CHIP", "take the model and macros of an AVR or an MSP430", storeInChip<&Chip::mcu>},
    {"-mcpu=", Joined, "CORE", "the same for an Arm Cortex", storeInChip<&Chip::cpu>},
    {"-march=", Joined, "NAME", "the same for an architecture, such as rv32imac", storeInChip<&Chip::architecture>, Own},
    {"-mfpu=", Joined, "", "", storeInChip<&Chip::floatUnit>},
    {"-mfloat-abi=", Joined, "", "", storeInChip<&Chip::floatAbi>},
    {"-mabi=", Joined, "", "", storeInChip<&Chip::abi>, Own},
    {"-mthumb", Flag, "", "", [](PendingOptions& options, OptionValue) { options.chip.isThumb = true; }},
    {"-mlarge -mmemory-model=large", Flag, "", "", [](PendingOptions& options, OptionValue) { options.chip.hasLargeMemory = true; }},
    {"--list-models", Flag, "", "show the named models", setField<&Options::query, Query::Models>, Own},
    {"--target -target", Either, "TRIPLE", "make real code for that machine", nameTarget},
    {"--list-targets", Flag, "", "show the targets, and what each still needs", setField<&Options::query, Query::Targets>, Own},
    {"-m32 -m64", Flag, "", "-m32 is the target i686-linux-gnu", [](PendingOptions& options, OptionValue word) { options.wants32Bits = word == "-m32"; }},
    {"--sysroot", Either, "FOLDER", "find a target's headers and libraries under FOLDER",
     [](PendingOptions& options, OptionValue folder) { options.sysroot = folder.substr(0, folder.find_last_not_of('/') + 1); }},
    {"-V", Joined, "SIZES", "adjust sizes and alignments, as in -Vi2.2p4.2",
     [](PendingOptions& options, OptionValue sizes) { options.model.applySizes(sizes); options.adjustsSizes = true; }, Own},
    {"-fbit-fields=", Joined, "RULE", "left, right, sysv, arm or avr",
     [](PendingOptions& options, OptionValue rule) { options.model.applyBitFieldRule(rule); options.adjustsSizes = true; }, Own},
    {"-fsigned-char", Flag, "", "plain char is signed", setInModel<&DataModel::charIsSigned, true>},
    {"-funsigned-char", Flag, "", "plain char is unsigned", setInModel<&DataModel::charIsSigned, false>},
    {"-fshort-enums", Flag, "", "an enum is as small as its values allow", setInModel<&DataModel::hasShortEnums, true>},
    {"-fno-short-enums", Flag, "", "", setInModel<&DataModel::hasShortEnums, false>},
    {"-fpack-struct", Flag, "", "pack each struct and union", setInModel<&DataModel::packsRecords, true>},
    {"-fpack-struct=", Joined, "N", "align no member to more than N bytes", limitAlignment},
    {"-fno-pack-struct", Flag, "", "", setInModel<&DataModel::packsRecords, false>},
    {"-funsigned-bitfields -fno-signed-bitfields", Flag, "", "a bit-field is signed only if it says so",
     setInModel<&DataModel::hasUnsignedBitFields, true>},
    {"-fsigned-bitfields -fno-unsigned-bitfields", Flag, "", "", setInModel<&DataModel::hasUnsignedBitFields, false>},
    {"-fshort-wchar", Flag, "", "wchar_t is an unsigned short", chooseWideChar<true>},
    {"-fno-short-wchar", Flag, "", "", chooseWideChar<false>},
    {"-funsigned-wchar", Flag, "", "wchar_t is unsigned", setInModel<&DataModel::wideCharIsSigned, false>, Own},
    {"-fbig-endian", Flag, "", "the most significant byte comes first", setInModel<&DataModel::isBigEndian, true>, Own},
  });
  // clang-format on
  return {"The machine", rows};
}

}  // namespace cem
