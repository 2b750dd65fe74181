// The search for headers, where it differs from that of cem.

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

/// To the preprocessor itself, `-MD` is followed by its file.
void passToPreprocessor(CcReading& reading, OptionValue list) {
  std::vector<std::string> words = splitAt(',', list);
  for (std::size_t index = 1; index < words.size(); ++index) {
    if ((words[index - 1] == "-MD" || words[index - 1] == "-MMD") && !isOption(words[index]))
      words[index].insert(0, "-MF");
  }
  reading.rest.insert(words);
}

/// The words of several such options in a row belong together.
void passWordToPreprocessor(CcReading& reading, OptionValue word) {
  std::vector<std::string> words{std::string(word)};
  while (!reading.rest.empty() && reading.rest.next() == "-Xpreprocessor") {
    reading.rest.take();
    if (reading.rest.empty()) refuseMissingValue("-Xpreprocessor", {});
    words.push_back(reading.rest.take());
  }
  reading.rest.insert(words);
}

template <bool ReadingOptions::* Field>
void setReading(CcReading& reading, OptionValue /*word*/) {
  reading.pending.reading.*Field = true;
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
    {"-Xpreprocessor", Either, "OPTION", "", passWordToPreprocessor},
    {"-imacros --imacros", Either, "FILE", "take only the macros of FILE before each input",
     [](CcReading& reading, OptionValue path) { reading.pending.reading.macroFiles.emplace_back(path); }},
    {"--include", Either, "FILE", "", [](CcReading& reading, OptionValue path) { reading.pending.forcedIncludes.emplace_back(path); }},
    {"-iprefix", Either, "PREFIX", "", storeValue<&CcReading::includePrefix>},
    {"-iwithprefix", Either, "FOLDER", "",
     [](CcReading& reading, OptionValue folder) { reading.lateFolders.push_back(reading.includePrefix + std::string(folder)); }},
    {"-iwithprefixbefore", Either, "FOLDER", "",
     [](CcReading& reading, OptionValue folder) { reading.pending.includeFolders.push_back(reading.includePrefix + std::string(folder)); }},
    {"-isysroot", Either, "FOLDER", "", [](CcReading& reading, OptionValue folder) { reading.rest.insert({"--sysroot", std::string(folder)}); }},
    {"-undef", Flag, "", "", setReading<&ReadingOptions::hasOnlyStandardMacros>},
    {"-trigraphs -ftrigraphs", Flag, "", "", setReading<&ReadingOptions::replacesTrigraphs>},
    {"-dD", Flag, "", "with -E, keep the definitions of macros", setReading<&ReadingOptions::keepsDefinitions>},
    {"-MG", Flag, "", "", setReading<&ReadingOptions::expectsGeneratedHeaders>},
    {"-CC", Flag, "", "", [](CcReading& reading, OptionValue word) { reading.rest.insert({"-C"}); ignoreWithWarning(reading, word); }},
    {"-H", Flag, "", "name each header as it is read", [](CcReading& reading, OptionValue) { reading.pending.debugFlags += 'i'; }},
    {"-fpreprocessed -fno-preprocessed", Flag, "", "", [](CcReading& reading, OptionValue word) { reading.isPreprocessed = !isNegative(word); }},
  });
  // clang-format on
  return {"Preprocessing", rows};
}

}  // namespace cem
