#include "utils/support/warning_settings.h"

#include <algorithm>

namespace cem {
namespace {

bool dropPrefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Whether `-Wname` speaks of this warning, by its own name or as one of a family.
bool isCoveredBy(const WarningInfo& warning, std::string_view name) {
  if (name == "unused") return warning.name.starts_with("unused-");
  if (name == "all" || name == "extra") return warning.group == WarningGroup::All;
  return name == warning.name || name == "everything";
}

}  // namespace

bool WarningSettings::applyOption(std::string_view option) {
  if (option == "-w") return silent_ = true;
  if (option == "-pedantic") return applyOption("-Wpedantic");
  if (option == "-pedantic-errors") return applyOption("-Werror=pedantic");
  if (!dropPrefix(option, "-W")) return false;
  if (option.empty() || option == "all" || option == "extra" || option == "everything") {
    widestGroup_ = std::max(widestGroup_, option == "everything" ? WarningGroup::ByName : WarningGroup::All);
    return true;
  }
  const bool wanted = !dropPrefix(option, "no-");
  if (option == "error") {
    allAreErrors_ = wanted;
    return true;
  }
  if (!dropPrefix(option, "error=")) return choose(option, {wanted, std::nullopt});
  return choose(option, {wanted ? std::optional(true) : std::nullopt, wanted});
}

bool WarningSettings::set(std::string_view name, Severity severity) {
  return choose(name, {severity != Severity::Ignored, severity == Severity::Error});
}

void WarningSettings::enableByDefault(Warning kind) {
  std::optional<bool>& isEnabled = choices_[static_cast<std::size_t>(kind)].isEnabled;
  isEnabled = isEnabled.value_or(true);
}

bool WarningSettings::choose(std::string_view name, Choice choice) {
  bool isKnown = false;
  for (std::size_t index = 0; index < warningTable.size(); ++index) {
    if (!isCoveredBy(warningTable[index], name)) continue;
    isKnown = true;
    if (choice.isEnabled) choices_[index].isEnabled = choice.isEnabled;
    if (choice.isError) choices_[index].isError = choice.isError;
  }
  return isKnown;
}

Severity WarningSettings::severityOf(Warning kind) const {
  const auto index = static_cast<std::size_t>(kind);
  const Choice& choice = choices_[index];
  if (silent_ || !choice.isEnabled.value_or(warningTable[index].group <= widestGroup_))
    return Severity::Ignored;
  return choice.isError.value_or(allAreErrors_ && kind != Warning::PragmaMessage) ? Severity::Error
                                                                                  : Severity::Warning;
}

}  // namespace cem
