// The options that choose a machine, or adjust its model.

#include <array>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

template <auto Field, bool Setting>
void setInModel(PendingOptions& options, OptionValue /*value*/) {
  options.model.*Field = Setting;
}

}  // namespace

OptionGroup machineOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"-m", Either, "NAME", "compile for a named model (default: em44)",
     [](PendingOptions& options, OptionValue name) { options.selectModel(name); }, Own},
    {"--list-models", Flag, "", "show the named models", setField<&Options::query, Query::Models>, Own},
    {"-V", Joined, "SIZES", "adjust sizes and alignments, as in -Vi2.2p4.2",
     [](PendingOptions& options, OptionValue sizes) { options.model.applySizes(sizes); }, Own},
    {"-fbit-fields=", Joined, "RULE", "left, right, sysv or arm",
     [](PendingOptions& options, OptionValue rule) { options.model.applyBitFieldRule(rule); }, Own},
    {"-fsigned-char", Flag, "", "plain char is signed", setInModel<&DataModel::charIsSigned, true>},
    {"-funsigned-char", Flag, "", "plain char is unsigned", setInModel<&DataModel::charIsSigned, false>},
    {"-funsigned-wchar", Flag, "", "wchar_t is unsigned", setInModel<&DataModel::wideCharIsSigned, false>, Own},
    {"-fbig-endian", Flag, "", "the most significant byte comes first", setInModel<&DataModel::isBigEndian, true>, Own},
  });
  // clang-format on
  return {"The machine", rows};
}

}  // namespace cem
