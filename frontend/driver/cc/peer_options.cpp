#include "frontend/driver/cc/peer_options.h"

#include <string>

namespace cem {
namespace {

#include "frontend/driver/cc/peer_options.inc"

std::string_view without(std::string_view prefix, std::string_view text) {
  return text.starts_with(prefix) ? text.substr(prefix.size()) : text;
}

/// A listed name that ends in a hyphen takes any ending.
bool isAmongPeerNames(std::string_view names, std::string_view name) {
  const auto lists = [&](std::string_view word) {
    return names.find(' ' + std::string(word) + ' ') != std::string_view::npos;
  };
  name = name.substr(0, name.find('='));
  for (std::size_t at = name.find('-'); at != std::string_view::npos; at = name.find('-', at + 1)) {
    if (lists(name.substr(0, at + 1))) return true;
  }
  return lists(name);
}

}  // namespace

std::optional<Treatment> treatmentOfPeerFeature(std::string_view option) {
  const std::string_view name = without("no-", without("-f", option));
  if (isAmongPeerNames(peerTuningNames, name)) return Treatment::Harmless;
  if (isAmongPeerNames(peerFeatureNames, name)) return Treatment::Ignored;
  return std::nullopt;
}

bool isPeerWarning(std::string_view option) {
  return isAmongPeerNames(peerWarningNames, without("error=", without("no-", without("-W", option))));
}

}  // namespace cem
