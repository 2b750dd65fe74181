#include "targets/interpreter/check/rules.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "utils/support/error.h"

namespace cem {
namespace {

CheckRule ruleNamed(std::string_view name) {
  const auto* row = std::ranges::find(checkRules, name, &CheckRuleInfo::name);
  if (row != checkRules.end()) return row->rule;
  std::string known;
  for (const CheckRuleInfo& info : checkRules)
    known += fmt::format("{}{}", known.empty() ? "" : ", ", info.name);
  throw Error(fmt::format("--check has no rule '{}'; its rules are {}", name, known));
}

}  // namespace

void CheckChoices::choose(std::string_view list) {
  constexpr std::string_view negation = "no-";
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string_view word = list.substr(start, end - start);
    const bool isOn = !word.starts_with(negation);
    const CheckRule rule = ruleNamed(isOn ? word : word.substr(negation.size()));
    rules.set(rule, isOn);
    named.set(rule, isOn);
    if (rule == CheckRule::Leak) listsLeaks = isOn;
    start = end + 1;
  }
}

}  // namespace cem
