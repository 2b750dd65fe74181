// Each item of `--compare` is a small command line, which is read for its model alone. A source is compiled
// once for each model, so a message that several models give is printed only the first time.

#include "frontend/tools/compare/compare_models.h"

#include <sys/stat.h>

#include <cstdio>

#include "targets/machines/models.h"
#include "utils/support/split.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

Options readItem(const std::string& item) {
  std::vector<std::string> words = splitAt(' ', item);
  if (words.empty())
    throw Error("'--compare' has an empty item; write the models as in '--compare em22,host'");
  if (!words.front().starts_with('-')) words.front().insert(0, "-m");
  Options described = parseOptions(words);
  if (!described.inputs.empty())
    throw Error(fmt::format("'--compare' needs commas between the models of '{}'", item));
  return described;
}

bool canBeReadOnlyOnce(const std::string& path) {
  struct stat status{};
  return path == "-" ||
         (stat(path.c_str(), &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISCHR(status.st_mode)));
}

}  // namespace

std::vector<Options> optionsPerModel(const Options& options) {
  if (options.comparedModels.size() < 2)
    throw Error("'--compare' needs two models or more, as in '--compare em22,host'");
  if (options.target.row != nullptr || options.model != modelNamed(options.modelName)) {
    throw Error("an option that changes the model belongs in the list, as in \"--compare 'em22,em22 -Vp4'\"");
  }
  Options shared = options;
  for (Input& input : shared.inputs) {
    if (!input.text && canBeReadOnlyOnce(input.path)) input.text = readBytes(input.path);
  }
  std::vector<Options> all;
  for (const std::string& item : options.comparedModels) {
    Options& own = all.emplace_back(shared);
    const Options described = readItem(item);
    own.model = described.model;
    own.target = described.target;
    // A chip's macros.
    own.macros.insert(own.macros.begin(), described.macros.begin(), described.macros.end());
    own.modelName = item;
  }
  return all;
}

void ModelMessages::compile(Options options, const Work& work) {
  if (terminalWantsColour())
    options.diagnosticOptions.insert(options.diagnosticOptions.begin(), "-fcolor-diagnostics");
  bool isFirst = true;
  const auto print = [&](std::string_view message) {
    if (message.empty() || !printed_.emplace(message).second) return;
    if (std::exchange(isFirst, false))
      std::fputs(fmt::format("For {}:\n", options.modelName).c_str(), stderr);
    std::fwrite(message.data(), 1, message.size(), stderr);
  };
  try {
    work(options, print);
  } catch (const Abandoned&) {
    throw Error(fmt::format("cannot compare, since the source has errors for {}", options.modelName));
  }
}

}  // namespace cem
