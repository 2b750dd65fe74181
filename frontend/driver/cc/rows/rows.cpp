#include "frontend/driver/cc/rows/rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "utils/support/error.h"

namespace cem {

OptionTable<CcReading> ccOptionGroups() {
  static const std::array groups{ccGeneralOptions(),    ccMachineOptions(),       ccTargetOptions(),
                                 ccLanguageOptions(),   ccPreprocessingOptions(), ccMessageOptions(),
                                 ccDependencyOptions(), ccCodeOptions(),          ccProtectionOptions(),
                                 ccDebuggingOptions(),  ccLinkingOptions(),       ccQueryOptions(),
                                 ccPeerOptions(),       ccLongOptions()};
  return groups;
}

void ignoreWithWarning(CcReading& reading, OptionValue word) { reading.ignoredOptions.emplace_back(word); }

void refuseAsUnsupported(CcReading& /*reading*/, OptionValue word) {
  throw Error(fmt::format("the option '{}' is not supported", word));
}

Treatment treatmentOf(const CcRow& row) {
  if (row.apply == ignoreOption<CcReading>) return Treatment::Harmless;
  if (row.apply == ignoreWithWarning) return Treatment::Ignored;
  return row.apply == refuseAsUnsupported ? Treatment::Refused : Treatment::Honoured;
}

std::size_t indexOfValue(OptionValue word, std::span<const std::string_view> words) {
  const std::size_t sign = word.find('=');
  const auto found = std::ranges::find(words, word.substr(sign + 1));
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  std::string list;
  for (const std::string_view other : words) list += fmt::format("{}{}", list.empty() ? "" : ", ", other);
  throw Error(fmt::format("unknown value '{}' for '{}'; it takes {}", word.substr(sign + 1),
                          word.substr(0, sign), list));
}

}  // namespace cem
