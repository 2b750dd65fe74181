#include "frontend/driver/options/option_table.h"

#include <sys/stat.h>

#include <charconv>

#include "frontend/driver/options/rows/rows.h"

namespace cem {

std::span<const OptionGroup> optionGroups() {
  static const std::array groups{
      generalOptions(), machineOptions(), languageOptions(), preprocessingOptions(), messageOptions(),
      codeOptions(),    linkingOptions(), runningOptions(),  debuggingOptions(),     sclpOptions()};
  return groups;
}

std::uint32_t positiveNumber(OptionValue option, OptionValue digits) {
  std::uint32_t number = 0;
  const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), number);
  if (failure != std::errc() || end != digits.end() || number == 0) {
    throw Error(fmt::format("'{}' needs a positive number, not '{}'", option, digits));
  }
  return number;
}

bool isRegularFile(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

}  // namespace cem
