// The options that choose a dialect of C, or change what a program means.

#include <fmt/core.h>

#include <array>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

/// GCC has several names for each standard.
std::string usualDialectName(std::string name) {
  constexpr auto synonyms =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"iso9899:199409", "c89"},
                                                                    {"iso9899:19", "c"},
                                                                    {"iso9899:2024", "c23"},
                                                                    {"iso9899:20", "c"},
                                                                    {"90", "89"},
                                                                    {"9x", "99"},
                                                                    {"1x", "11"},
                                                                    {"18", "17"}});
  for (const auto& [spelling, meaning] : synonyms) {
    if (const std::size_t at = name.find(spelling); at != std::string::npos)
      name.replace(at, spelling.size(), meaning);
  }
  return name;
}

void chooseDialect(PendingOptions& options, OptionValue name) {
  const std::optional<Dialect> dialect = Dialect::named(usualDialectName(std::string(name)));
  if (!dialect) {
    throw Error(fmt::format(
        "unknown dialect '{}'; '-std=' takes c89, c99, c11, c17, c23, their gnu forms, cem and v7", name));
  }
  options.dialect = *dialect;
}

}  // namespace

OptionGroup languageOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"-std=", Joined, "DIALECT", "gnu17 (default), c89, c99, c11, c23, gnu89, ..., cem, v7", chooseDialect},
    {"--std", Either, "", "", chooseDialect},
    {"-ansi", Flag, "", "", [](PendingOptions& options, OptionValue) { chooseDialect(options, "c89"); }},
    {"-R", Flag, "", "-std=cem, warning of what the C of 1978 lacks", setField<&PendingOptions::isRestricted>, Own},
    {"-M", Joined, "N", "only the first N letters of a name are significant",
     [](PendingOptions& options, OptionValue count) { options.significantLetters = positiveNumber("-M", count); }, Own},
    {"-fwrapv", Flag, "", "signed arithmetic wraps, also on the host", setField<&Options::wrapping>},
    {"-fno-wrapv", Flag, "", "", setField<&Options::wrapping, false>},
    {"-fcommon", Flag, "", "merge tentative definitions (default, but for the host)", setField<&Options::commonSymbols>},
    {"-fno-common", Flag, "", "a tentative definition is a definition", setField<&Options::commonSymbols, false>},
    {"-fno-strict-aliasing", Flag, "", "", ignoreOption},
  });
  // clang-format on
  return {"The language", rows};
}

}  // namespace cem
