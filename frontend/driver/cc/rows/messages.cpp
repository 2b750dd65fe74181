// Warnings, of which build files name many that only other compilers have.

#include <array>

#include "frontend/driver/cc/rows/rows.h"
#include "utils/support/warning_settings.h"

namespace cem {
namespace {

void chooseWarning(CcReading& reading, OptionValue word) {
  if (WarningSettings().applyOption(word)) reading.pending.diagnosticOptions.emplace_back(word);
}

}  // namespace

CcGroup ccMessageOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-W", Whole, "[no-]NAME", "turn a warning on or off; unknown names are accepted", chooseWarning},
  });
  // clang-format on
  return {"Messages", rows};
}

}  // namespace cem
