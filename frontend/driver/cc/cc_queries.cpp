#include "frontend/driver/cc/cc_queries.h"

#include <fmt/core.h>

#include "frontend/driver/cc/treatments.h"
#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/compilation/installation.h"
#include "utils/support/error.h"

namespace cem {

std::string ccVersion(const Platform& platform) {
  return fmt::format(
      "cem-cc version {} (takes the options of gcc)\nTarget: {}\n"
      "It is no work of the Free Software Foundation, whose compiler it stands in for.\n",
      CEM_VERSION, platform.triple.empty() ? "a portable model" : platform.triple);
}

std::string answerCcQuery(const CcOptions& options) {
  const std::string& query = options.query;
  const Platform& platform = *options.link.platform;
  const std::string name = query.substr(query.find('=') + 1);
  if (query == "--help") return CcOptions::describe();
  if (query == "--version") return ccVersion(platform);
  if (query == "-dumpversion" || query == "-dumpfullversion") return fmt::format("{}\n", CEM_VERSION);
  if (query == "-dumpmachine" && options.isPortable) return options.compiler.modelName + "-cem-none\n";
  if (query == "-dumpmachine" || query == "-print-multiarch") return fmt::format("{}\n", platform.triple);
  if (query == "-print-treatments") return listTreatments(options.compiler.model.machine());
  if (query == "-print-sysroot") return options.compiler.sysroot + '\n';
  if (query == "-print-multi-directory") return ".\n";
  if (query == "-print-multi-lib") return ".;\n";
  if (query == "-print-file-name=include")
    return standardIncludeFolders(options.compiler.model).front() + '\n';
  if (query == "-print-multi-os-directory") return "../lib\n";
  if (query == "-print-libgcc-file-name")
    return options.link.findFile("libgcc.a").value_or("libgcc.a") + '\n';
  if (query.starts_with("-print-file-name=")) return options.link.findFile(name).value_or(name) + '\n';
  if (query.starts_with("-print-prog-name="))
    return findProgram(name, options.link.programFolders).value_or(name) + '\n';
  if (query != "-print-search-dirs") throw Error(fmt::format("unknown option '{}'", query));
  std::string folders;
  for (const std::string& folder : options.link.libraryFolders())
    folders += (folders.empty() ? "" : ":") + folder;
  return fmt::format("install: {0}/\nprograms: ={0}\nlibraries: ={1}\n", programFolder(), folders);
}

std::string describeSearchPath(const Options& compiler) {
  const PreprocessorOptions settings = preprocessorOptions(compiler);
  std::string text = "#include \"...\" search starts here:\n";
  for (const std::string& folder : settings.quoteFolders) text += fmt::format(" {}\n", folder);
  text += "#include <...> search starts here:\n";
  for (const std::string& folder : settings.includeFolders) text += fmt::format(" {}\n", folder);
  for (const std::string& folder : settings.systemFolders) text += fmt::format(" {}\n", folder);
  return text + "End of search list.\n";
}

}  // namespace cem
