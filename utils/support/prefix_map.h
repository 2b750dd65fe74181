#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace cem {

/// What `-ffile-prefix-map` and its kin ask for: paths are recorded under other beginnings, so that an output
/// does not depend on the folder where it was built.
struct PrefixMap {
  struct Rule {
    std::string from;
    std::string to;
  };

  /// The last rule that fits wins.
  [[nodiscard]] std::string apply(std::string_view path) const {
    const auto fits = [&](const Rule& rule) { return path.starts_with(rule.from); };
    const auto rule = std::find_if(rules.rbegin(), rules.rend(), fits);
    return rule == rules.rend() ? std::string(path) : rule->to + std::string(path.substr(rule->from.size()));
  }
  /// Takes `FROM=TO`. False if it lacks the sign.
  bool add(std::string_view rule) {
    const std::size_t sign = rule.rfind('=');
    if (sign == std::string_view::npos) return false;
    rules.push_back({std::string(rule.substr(0, sign)), std::string(rule.substr(sign + 1))});
    return true;
  }

  std::vector<Rule> rules{};
};

}  // namespace cem
