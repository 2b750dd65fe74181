#include "frontend/driver/compilation/outputs.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include "utils/support/error.h"
#include "utils/support/output_file.h"
#include "utils/support/paths.h"

namespace cem {
namespace {

void refuseToReplaceInput(const Options& options, const std::string& path) {
  struct stat output{};
  if (path == "-" || stat(path.c_str(), &output) != 0 || !S_ISREG(output.st_mode)) return;
  for (const Input& input : options.inputs) {
    // With many inputs, a look at each file for each output would take quadratic time.
    const bool mayBeSame = !options.outputPath.empty() || input.path.ends_with(path);
    struct stat status{};
    if (mayBeSame && stat(input.path.c_str(), &status) == 0 && status.st_dev == output.st_dev &&
        status.st_ino == output.st_ino) {
      throw Error(fmt::format("the output '{}' would replace the input '{}'; choose another with -o", path,
                              input.path));
    }
  }
}

}  // namespace

std::string nameWithSuffix(std::string_view path, std::string_view suffix) {
  const std::string_view name = fileNameOf(path);
  return std::string(name.substr(0, name.rfind('.'))).append(suffix);
}

std::string outputPathFor(const Options& options, const Input& input, std::string_view suffix) {
  if (options.outputPath.empty() && input.path == "-") return "-";
  std::string path = options.outputPath.empty() ? nameWithSuffix(input.path, suffix) : options.outputPath;
  refuseToReplaceInput(options, path);
  return path;
}

std::string outputPathOrStandardOutput(const Options& options) {
  return options.outputPath.empty() ? "-" : outputPathFor(options, {}, "");
}

void makeRunnable(const std::string& path) {
  struct stat status{};
  if (path == "-" || stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return;
  chmod(path.c_str(), status.st_mode | (status.st_mode & (S_IRUSR | S_IRGRP | S_IROTH)) >> 2);
}

void writeOutput(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace cem
