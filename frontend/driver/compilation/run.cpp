// Links and interprets a program for a portable model. There is no compiled C library, since there are too
// many models: each member is compiled from its source when the linker finds that it is needed.

#include "frontend/driver/compilation/run.h"

#include <fmt/core.h>

#include <cassert>
#include <cerrno>
#include <cstdio>

#include "em/format/reader.h"
#include "em/link/linkage.h"
#include "frontend/driver/compilation/ack_languages.h"
#include "frontend/driver/compilation/installation.h"
#include "frontend/driver/compilation/linker_arguments.h"
#include "frontend/driver/compilation/recording.h"
#include "frontend/driver/compilation/translate.h"
#include "targets/adaptation/adaptation.h"
#include "targets/libc/library_index.h"
#include "targets/machines/models.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

/// EM from another compiler gives only two sizes, and gets the first named model that has them.
std::optional<DataModel> modelOfModules(const std::vector<em::Module>& modules, const DataModel& requested) {
  for (const em::Module& module : modules) {
    const std::string_view description = em::modelDescriptionOf(module);
    if (!description.empty()) return DataModel::fromDescription(description);
  }
  const auto suits = [&](const DataModel& model) {
    return modules.empty() ||
           (model.wordSize() == modules.front().wordSize &&
            model.pointer.size == modules.front().pointerSize && !model.machine().isNative());
  };
  if (suits(requested)) return requested;
  for (const NamedModel& named : namedModels()) {
    if (suits(named.model())) return named.model();
  }
  return std::nullopt;
}

/// Compiles the members of the C library as the linker asks for them.
class LibraryCompiler {
 public:
  LibraryCompiler(const Options& user, const DataModel& model, bool actsAsSeventhEdition) {
    options_.model = model;
    options_.optimisation = user.optimisation;
    options_.verify = user.verify;
    options_.diagnosticOptions = {"-w"};
    options_.check = user.check;
    if (user.check) options_.macros.push_back({.text = "__CEM_CHECK__"});
    if (actsAsSeventhEdition) options_.macros.push_back({.text = "__CEM_V7__"});
  }

  std::optional<em::Module> operator()(std::string_view name) {
    if (name == constructorTable || name == destructorTable) return emptyTable(name);
    if (!index_) index_.emplace(shareFolder());
    const std::optional<std::string> path = index_->sourceDefining(name);
    return path ? std::optional(translate(options_, {*path})) : std::nullopt;
  }

 private:
  /// Its entries are known only after linking.
  [[nodiscard]] em::Module emptyTable(std::string_view name) const {
    const DataModel& model = options_.model;
    return moduleOfZeros(name, model.roundToWords(model.pointer.size), model.wordSize(), model.pointer.size);
  }

  Options options_;
  std::optional<LibraryIndex> index_;
};

/// Adds the archives that the linker's arguments name, and says what of them is not honoured.
em::LinkOptions takeLinkerArguments(const Options& options, Translation& translation) {
  LinkerArguments arguments = LinkerArguments::read(options.linkerArguments);
  for (const std::string& library : arguments.missingLibraries)
    arguments.warnings.push_back(fmt::format("cannot find '{}' in the folders of '-L'", library));
  for (const std::string& warning : arguments.warnings) {
    if (arguments.warningsAreErrors) throw Error(warning);
    fmt::print(stderr, "{}: warning: {}\n", program_invocation_short_name, warning);
  }
  for (const auto& [path, isWhole] : arguments.archives) {
    for (em::Module& member : em::readArchive(path, readBytes(path)))
      (isWhole ? translation.modules : translation.archiveMembers).push_back(std::move(member));
  }
  return std::move(arguments.options);
}

}  // namespace

em::Program linkProgram(const Options& options) {
  for (const Input& input : options.inputs) {
    if (input.language != Language::Object) continue;
    throw Error(fmt::format("'{}' is native code, which only a program for -mhost can use", input.path));
  }
  return linkProgram(options, translateAll(options));
}

em::Program linkProgram(const Options& options, Translation translation) {
  const em::LinkOptions linkOptions = takeLinkerArguments(options, translation);
  addAckRuntime(translation);
  const std::optional<DataModel> model = modelOfModules(translation.modules, options.model);
  if (model && model->machine().isNative())
    throw Error(fmt::format("EM that was compiled with -m{0} needs -m{0} to run", model->machine().name));
  if (!translation.modules.empty()) addDeviceMemory(translation.modules.front(), options);

  em::LinkRequest request;
  request.modules = std::move(translation.modules);
  request.archiveMembers = std::move(translation.archiveMembers);
  request.requiredProcedures = {std::string(entryProcedure)};
  request.isProvided = isProvidedProcedure;
  if (model) request.library = LibraryCompiler(options, *model, isForSeventhEdition(request.modules));
  request.mayMixModels = modelsLinkTogether;
  em::applyLinkOptions(linkOptions, request);
  prepareAdaptation(request);
  em::Program program = em::link(std::move(request));
  if (options.check) refuseCoroutines(program);
  fillStartupTables(program);
  adaptToMachine(program);
  if (staysLittleEndian(program)) {
    fmt::print(stderr, "{}: warning: the program has EM from another compiler, so it runs little-endian\n",
               program_invocation_short_name);
  }
  checkCoverage(options, program);
  return program;
}

InterpreterOptions interpreterOptions(const Options& options) {
  assert(!options.inputs.empty());
  InterpreterOptions result;
  result.arguments = {options.inputs.front().path};
  result.arguments.insert(result.arguments.end(), options.programArguments.begin(),
                          options.programArguments.end());
  result.check = options.check;
  result.checkRules = options.checkChoices.rules;
  result.listsLeaks = options.checkChoices.listsLeaks;
  result.keepsGoing = options.checkChoices.keepsGoing;
  result.checksNegativeShifts =
      options.dialect.hasC99() || options.checkChoices.named.has(CheckRule::NegativeShift);
  result.libraryFolder = shareFolder() + "/libc/";
  return result;
}

int runProgram(const Options& options) {
  return interpretRecording(linkProgram(options), options, interpreterOptions(options));
}

}  // namespace cem
