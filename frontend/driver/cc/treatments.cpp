#include "frontend/driver/cc/treatments.h"

#include <fmt/core.h>

#include <array>

#include "frontend/driver/cc/rows/rows.h"
#include "preprocessor/pragma_table.h"
#include "sema/check/declarations/attribute_table.h"

namespace cem {
namespace {

std::string treatmentLine(std::string_view kind, Treatment treatment, std::string_view name) {
  constexpr std::array words{"honoured", "harmless", "ignored", "refused"};
  return fmt::format("{:<10}{:<10}{}\n", kind, words[static_cast<std::size_t>(treatment)], name);
}

template <class Target>
std::string treatmentLines(const OptionRowFor<Target>& row, Treatment treatment) {
  std::string lines;
  for (const std::string& name : splitAt(' ', row.name))
    lines += treatmentLine("option", treatment, row.form == OptionForm::Flag ? name : name + '*');
  return lines;
}

}  // namespace

std::string listTreatments(const Machine& machine) {
  std::string text;
  for (const CcGroup& group : ccOptionGroups()) {
    for (const CcRow& row : group.rows) text += treatmentLines(row, treatmentOf(row));
  }
  for (const OptionGroup& group : optionGroups()) {
    for (const OptionRow& row : group.rows) {
      if (row.scope != OptionScope::Shared) continue;
      text += treatmentLines(
          row, row.apply == ignoreOption<PendingOptions> ? Treatment::Harmless : Treatment::Honoured);
    }
  }
  for (const AttributeRow& row : attributeRows())
    text += treatmentLine("attribute", row.treatmentOn(machine), row.name);
  for (const TreatedName& row : pragmaRows) text += treatmentLine("pragma", row.treatment, row.name);
  return text;
}

}  // namespace cem
