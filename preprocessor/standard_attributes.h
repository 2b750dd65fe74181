// What the names in `[[ ]]` mean (C23 6.7.13). `__has_c_attribute` and the parser must agree on it. Each
// attribute that cem knows there is one of GNU C's under another name, so later stages know only those.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <utility>

namespace cem {

/// `__name__` is another spelling of an attribute's name or prefix.
constexpr std::string_view plainAttributeName(std::string_view name) {
  return name.size() > 4 && name.starts_with("__") && name.ends_with("__") ? name.substr(2, name.size() - 4)
                                                                           : name;
}

/// GNU C's name for `[[prefix::name]]`, which is empty for a promise that cem does not use. Nothing if the
/// attribute is unknown.
constexpr std::optional<std::string_view> gnuNameOfAttribute(std::string_view prefix, std::string_view name) {
  constexpr auto standard = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"_Noreturn", "__noreturn__"},
      {"deprecated", "__deprecated__"},
      {"fallthrough", "__fallthrough__"},
      {"maybe_unused", "__unused__"},
      {"nodiscard", "__warn_unused_result__"},
      {"noreturn", "__noreturn__"},
      {"reproducible", ""},
      {"unsequenced", ""},
  });
  const std::string_view plain = plainAttributeName(name);
  prefix = plainAttributeName(prefix);
  const bool isShared =
      plain == "musttail" || plain == "fallthrough" || plain == "noinline" || plain == "always_inline";
  if (prefix == "gnu" || (prefix == "clang" && isShared)) return name;
  for (const auto& [own, gnu] : standard) {
    if (prefix.empty() && own == plain) return gnu;
  }
  return std::nullopt;
}

}  // namespace cem
