#include "frontend/driver/cc/cc_features.h"

#include <fmt/core.h>

#include "frontend/driver/native/native.h"
#include "sema/model/instruction_set.h"
#include "utils/support/error.h"
#include "utils/support/split.h"

namespace cem {
namespace {

constexpr std::string_view featurePrefix = "-mattr=";

/// Only LLVM knows what each processor has.
std::vector<std::string> featuresOfProcessor(const Options& compiler, const std::string& choice) {
  const ScratchFile answer("the processor's features");
  Command generator = codeGenerator(compiler, Emit::Llvm);
  generator.add("--features-of=" + std::string(compiler.model.machine().name)).add(choice);
  if (!generator.writeTo(answer).run({})) throw Abandoned();
  return splitAt('\n', answer.bytes());
}

}  // namespace

std::string featureOptionNames() {
  std::string names = "-msse4 -mno-sse4";
  for (const ProcessorFeature& feature : x86InstructionSet.features)
    names.append(" -m").append(feature.name).append(" -mno-").append(feature.name);
  return names;
}

void readFeatureOption(CcReading& reading, OptionValue word) {
  FeatureSet features(x86InstructionSet);
  features.apply(std::string_view(word).substr(2));
  reading.generatorArguments.push_back(std::string(featurePrefix) + features.changes());
}

void announceFeatures(CcOptions& options) {
  const InstructionSet* instructions = options.compiler.model.machine().processor.instructions;
  std::string processor;
  std::string changes;
  for (const std::string& argument : options.generatorArguments) {
    if (argument.starts_with("-march=")) processor = argument;
    if (argument.starts_with(featurePrefix)) changes.append(argument, featurePrefix.size()).append(",");
  }
  if (instructions == nullptr || (processor.empty() && changes.empty())) return;

  FeatureSet features = FeatureSet::baseline(*instructions);
  std::vector<MacroOption> macros;
  for (const std::string& name : features.macros()) macros.push_back({name, true});
  if (!processor.empty()) {
    for (const std::string& name : featuresOfProcessor(options.compiler, processor)) features.apply(name);
  }
  for (const std::string& change : splitAt(',', changes))
    features.apply((change[0] == '-' ? "no-" : "") + change.substr(1));
  for (const std::string& name : features.macros()) macros.push_back({name});
  // These come first, so that the user's -D and -U have the last word.
  options.compiler.macros.insert(options.compiler.macros.begin(), macros.begin(), macros.end());
}

}  // namespace cem
