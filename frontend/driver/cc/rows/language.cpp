// The options that change what a program means.

#include <array>
#include <cctype>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

/// cem copies a source's bytes, takes them for UTF-8, and makes UTF-32 of wide strings.
void checkCharacterSet(CcReading& reading, OptionValue word) {
  std::string name;
  for (const unsigned char character : word.substr(word.find('=') + 1)) {
    if (character != '-') name += static_cast<char>(std::tolower(character));
  }
  const bool isOwn = word.starts_with("-fwide") ? name == "utf32" || name == "utf32le"
                                                : name == "utf8" || name.ends_with("ascii");
  if (!isOwn) ignoreWithWarning(reading, word);
}

}  // namespace

CcGroup ccLanguageOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-ffreestanding", Flag, "", "",
     [](CcReading& reading, OptionValue) { reading.rest.insert({"-fno-builtin", "-Wno-main", "-Wno-builtin-declaration-mismatch", "-U__STDC_HOSTED__", "-D__STDC_HOSTED__=0"}); }},
    {"-fno-strict-overflow", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-fwrapv"}); }},
    {"-fgnu89-inline", Flag, "", "", setField<&CcReading::hasGnuInline>},
    {"-fno-gnu89-inline", Flag, "", "", setField<&CcReading::hasGnuInline, false>},
    {"-finput-charset= -fexec-charset= -fwide-exec-charset=", Whole, "", "", checkCharacterSet},
    {"-fwrapv-pointer", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-fwrapv"}); }},
    {"-frounding-math -fsignaling-nans -ftrapping-math -ffp-model=strict -ffp-exception-behavior=strict", Flag, "",
     "the program may set the rounding mode and read flags",
     [](CcReading& reading, OptionValue) { reading.pending.semaOptions.functions.seesFloatEnvironment = true; }},
    {"-fms-extensions -fno-ms-extensions", Flag, "", "",
     [](CcReading& reading, OptionValue word) { reading.pending.semaOptions.hasMicrosoftMembers = !isNegative(word); }},
    {"-fsingle-precision-constant -fno-single-precision-constant", Flag, "", "",
     [](CcReading& reading, OptionValue word) { reading.pending.semaOptions.hasSinglePrecisionConstants = !isNegative(word); }},
  });
  // clang-format on
  return {"The language", rows};
}

}  // namespace cem
