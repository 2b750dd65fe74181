// Warnings, of which build files name many that only other compilers have.

#include <array>

#include "frontend/driver/cc/peer_options.h"
#include "frontend/driver/cc/rows/rows.h"
#include "utils/support/warning_settings.h"

namespace cem {
namespace {

/// A warning that only a peer has changes nothing. Each compilation reports one that nobody has, and one that
/// a build relies on to stop it.
void chooseWarning(CcReading& reading, OptionValue word) {
  if (word == "-Werror-implicit-function-declaration") word = "-Werror=implicit-function-declaration";
  if (word.starts_with("-Wformat=")) {
    reading.rest.insert({word.ends_with('0') ? "-Wno-format" : "-Wformat"});
    if (word.ends_with('2')) reading.rest.insert({"-Wformat-security", "-Wformat-nonliteral"});
  }
  if (WarningSettings().applyOption(word) || word == "-Wfatal-errors" || word.starts_with("-Werror=") ||
      !isPeerWarning(word))
    reading.pending.diagnosticOptions.emplace_back(word);
}

}  // namespace

CcGroup ccMessageOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-W", Whole, "[no-]NAME", "turn a warning on or off; GCC's and Clang's are accepted", chooseWarning},
  });
  // clang-format on
  return {"Messages", rows};
}

}  // namespace cem
