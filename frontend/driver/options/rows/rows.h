#pragma once

// cem's options, in a file for each subject. cem-cc takes each row too, unless it is marked Own; so mark
// those that `cc` lacks or reads differently. docs/options.md must name each option that has a line of help.

#include <fmt/core.h>

#include <array>

#include "frontend/driver/options/option_table.h"
#include "utils/support/error.h"

namespace cem {

OptionGroup generalOptions();
OptionGroup machineOptions();
OptionGroup languageOptions();
OptionGroup preprocessingOptions();
OptionGroup messageOptions();
OptionGroup codeOptions();
OptionGroup linkingOptions();
OptionGroup runningOptions();
OptionGroup debuggingOptions();
OptionGroup sclpOptions();

template <class Meaning>
struct Choice {
  std::string_view word;
  Meaning meaning;
};

/// Throws Error, with the list of choices, if `word` is none of them.
template <class Meaning, std::size_t Count>
Meaning choose(OptionValue option, OptionValue word, const std::array<Choice<Meaning>, Count>& choices) {
  std::string words;
  for (const Choice<Meaning>& choice : choices) {
    if (choice.word == word) return choice.meaning;
    words += fmt::format("{}{}", words.empty() ? "" : ", ", choice.word);
  }
  throw Error(fmt::format("unknown value '{}' for '{}'; it takes {}", word, option, words));
}

/// Throws Error if `digits` is none.
std::uint32_t positiveNumber(OptionValue option, OptionValue digits);

bool isRegularFile(const std::string& path);

}  // namespace cem
