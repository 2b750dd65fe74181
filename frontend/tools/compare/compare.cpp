#include "frontend/tools/compare/compare.h"

#include <algorithm>

#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/compilation/translate.h"
#include "frontend/tools/compare/compare_models.h"
#include "frontend/tools/compare/compare_report.h"

namespace cem {
namespace {

void checkSources(const Options& options, const Diagnostics::Printer& printer) {
  for (const Input& input : options.inputs) {
    if (input.language == Language::Em || input.language == Language::Object)
      throw Error(fmt::format("'--compare' needs sources, but '{}' is compiled for one model", input.path));
    checkOnly(options, input, printer);
  }
}

void addToGroups(std::vector<ModelGroup>& groups, const std::string& model, Behaviour behaviour) {
  const auto group = std::ranges::find_if(
      groups, [&](const ModelGroup& candidate) { return behaveAlike(candidate.behaviour, behaviour); });
  if (group == groups.end()) return groups.push_back({{model}, std::move(behaviour)});
  group->models.push_back(model);
  // The interpreter knows more about a run than native code does.
  if (group->behaviour.streams[0].writers.empty() && !behaviour.streams[0].writers.empty())
    group->behaviour = std::move(behaviour);
}

}  // namespace

int compareModels(const Options& options) {
  if (options.emit != Emit::Em)
    throw Error("'--compare' runs a program, or with '--emit=layout' lays out its records");
  const std::string path = outputPathOrStandardOutput(options);
  std::vector<Options> models = optionsPerModel(options);
  ModelMessages messages;
  for (const Options& model : models) messages.compile(model, checkSources);

  SharedInput input;
  std::vector<ModelGroup> groups;
  for (Options& model : models) {
    model.diagnosticOptions = {"-w"};
    addToGroups(groups, model.modelName, observeRun(model, input));
  }
  writeOutput(path, describeComparison(groups, models.front()));
  return groups.size() == 1 && !groups.front().behaviour.isCutShort() ? 0 : 1;
}

}  // namespace cem
