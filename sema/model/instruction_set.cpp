#include "sema/model/instruction_set.h"

#include <algorithm>
#include <cassert>
#include <cctype>

#include "utils/support/split.h"

namespace cem {

const ProcessorFeature* InstructionSet::feature(std::string_view name) const {
  const auto found = std::ranges::find(features, name, &ProcessorFeature::name);
  return found != features.end() ? &*found : nullptr;
}

FeatureSet FeatureSet::baseline(const InstructionSet& instructions) {
  FeatureSet result(instructions);
  for (const std::string& name : splitAt(',', instructions.baselineFeatures)) result.apply(name);
  return result;
}

bool FeatureSet::apply(std::string_view word) {
  constexpr std::string_view negation = "no-";
  const bool isOn = !word.starts_with(negation);
  std::string_view name = isOn ? word : word.substr(negation.size());
  // GCC's name for two steps at once.
  if (name == "sse4") name = isOn ? "sse4.2" : "sse4.1";
  const ProcessorFeature* feature = instructions_->feature(name);
  if (feature != nullptr) set(*feature, isOn);
  return feature != nullptr;
}

void FeatureSet::set(const ProcessorFeature& feature, bool isOn) {
  std::erase_if(states_, [&](const auto& state) { return state.first == &feature; });
  states_.emplace_back(&feature, isOn);
  if (isOn) {
    for (const std::string& name : splitAt(',', feature.implies)) {
      const ProcessorFeature* implied = instructions_->feature(name);
      assert(implied != nullptr);
      set(*implied, true);
    }
    return;
  }
  // The first name in a row is what the feature is built on. The others merely come with it.
  for (const ProcessorFeature& other : instructions_->features) {
    if (other.implies.substr(0, other.implies.find(',')) == feature.name) set(other, false);
  }
}

std::string FeatureSet::changes() const {
  std::string text;
  for (const auto& [feature, isOn] : states_)
    text.append(text.empty() ? "" : ",").append(isOn ? "+" : "-").append(feature->name);
  return text;
}

std::vector<std::string> FeatureSet::macros() const {
  std::vector<std::string> names;
  for (const auto& [feature, isOn] : states_) {
    if (!isOn) continue;
    std::string name = "__";
    for (const unsigned char letter : feature->name)
      name += std::isalnum(letter) != 0 ? static_cast<char>(std::toupper(letter)) : '_';
    if (feature->macro.empty()) names.push_back(name + "__");
    for (std::string& own : splitAt(',', feature->macro)) names.push_back(std::move(own));
  }
  return names;
}

}  // namespace cem
