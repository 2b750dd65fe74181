// The search for headers, where it differs from that of cem.

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

/// To the preprocessor itself, `-MD` is followed by its file.
void passToPreprocessor(CcReading& reading, OptionValue list) {
  std::vector<std::string> words = splitAt(',', list);
  if (words.size() > 1 && (words[0] == "-MD" || words[0] == "-MMD")) words.insert(words.begin() + 1, "-MF");
  reading.rest.insert(words);
}

}  // namespace

CcGroup ccPreprocessingOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-I", Either, "FOLDER", "search FOLDER for headers",
     [](CcReading& reading, OptionValue folder) { reading.pending.includeFolders.emplace_back(folder); }},
    {"-idirafter", Either, "FOLDER", "search FOLDER after the standard folders", appendValue<&CcReading::lateFolders>},
    {"-Wp,", Optional, "", "", passToPreprocessor},
    {"-undef", Whole, "", "", refuseAsUnsupported},
  });
  // clang-format on
  return {"Preprocessing", rows};
}

}  // namespace cem
