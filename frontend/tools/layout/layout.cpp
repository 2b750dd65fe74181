#include "frontend/tools/layout/layout.h"

#include <algorithm>

#include "frontend/driver/compilation/outputs.h"
#include "frontend/tools/compare/compare_models.h"
#include "frontend/tools/layout/layout_json.h"
#include "frontend/tools/layout/layout_text.h"
#include "targets/machines/models.h"

namespace cem {
namespace {

int compareLayouts(const Options& options, const std::string& path) {
  std::vector<ModelLayouts> models;
  ModelMessages messages;
  for (const Options& model : optionsPerModel(options)) {
    messages.compile(model, [&](const Options& own, const Diagnostics::Printer& printer) {
      models.push_back(collectLayouts(own, printer));
    });
  }
  const std::vector<RecordMatch> matches = matchRecords(models);
  writeOutput(path, options.json ? matchesAsJson(models, matches)
                                 : describeMatches(models, matches, Palette(options)));
  return std::ranges::all_of(matches, &RecordMatch::agrees) ? 0 : 1;
}

}  // namespace

int drawLayouts(const Options& options) {
  const std::string path = outputPathOrStandardOutput(options);
  if (!options.comparedModels.empty()) return compareLayouts(options, path);
  ModelLayouts layouts = collectLayouts(options);
  if (options.model != modelNamed(options.modelName)) layouts.model += " (adjusted)";
  writeOutput(path, options.json ? layoutsAsJson(layouts) : describeLayouts(layouts, Palette(options)));
  return 0;
}

}  // namespace cem
