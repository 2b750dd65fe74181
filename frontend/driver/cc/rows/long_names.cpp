// GCC has a second name, with two dashes, for its older options. Each is read as the option that it stands
// for.

#include <fmt/core.h>

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

void dropOneDash(CcReading& reading, OptionValue word) { reading.rest.insert({std::string(word.substr(1))}); }

template <char Letter>
void standForLetter(CcReading& reading, OptionValue /*word*/) {
  reading.rest.insert({fmt::format("-{}", Letter)});
}

template <char Letter>
void standForLetterWith(CcReading& reading, OptionValue value) {
  reading.rest.insert({fmt::format("-{}{}", Letter, value)});
}

}  // namespace

CcGroup ccLongOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"--ansi --pedantic --pedantic-errors --pie --static-pie --pipe --save-temps --trigraphs", Flag, "", "", dropOneDash},
    {"--compile", Flag, "", "", standForLetter<'c'>},
    {"--assemble", Flag, "", "", standForLetter<'S'>},
    {"--preprocess", Flag, "", "", standForLetter<'E'>},
    {"--debug", Flag, "", "", standForLetter<'g'>},
    {"--optimize", Flag, "", "", standForLetter<'O'>},
    {"--no-warnings", Flag, "", "", standForLetter<'w'>},
    {"--all-warnings", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-Wall"}); }},
    {"--extra-warnings", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-Wextra"}); }},
    {"--optimize=", Joined, "", "", standForLetterWith<'O'>},
    {"--define-macro", Either, "NAME", "", standForLetterWith<'D'>},
    {"--undefine-macro", Either, "NAME", "", standForLetterWith<'U'>},
    {"--include-directory", Either, "FOLDER", "", standForLetterWith<'I'>},
    {"--library-directory", Either, "FOLDER", "", standForLetterWith<'L'>},
  });
  // clang-format on
  return {"Input and output", rows};
}

}  // namespace cem
