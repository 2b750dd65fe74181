// Does what `cc` does. Each file is taken to the stage that the command line names, perhaps in parallel. If
// that is linking, the objects stay in memory, and take their sources' places among the linker's arguments.

#include "frontend/driver/cc/cc.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cerrno>
#include <cstdio>

#include "frontend/driver/cc/cc_options.h"
#include "frontend/driver/cc/cc_queries.h"
#include "frontend/driver/cc/portable/portable_cc.h"
#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/compilation/jobs.h"
#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/compilation/translate.h"
#include "frontend/driver/native/native.h"
#include "frontend/driver/native/objects.h"
#include "frontend/driver/native/toolchain.h"
#include "preprocessor/printer.h"
#include "utils/support/error.h"
#include "utils/support/file_cache.h"
#include "utils/support/object_trailer.h"
#include "utils/support/paths.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

/// Takes one file as far as the command line asks, short of linking.
class CcJob {
 public:
  CcJob(const CcOptions& options, const CcItem& item, const Diagnostics::Printer& printer)
      : options_(options), item_(item), printer_(printer), compiler_(options.compiler) {
    if (item.kind == CcItem::Kind::AssemblyWithMacros) {
      compiler_.macros.push_back({"__ASSEMBLER__"});
      compiler_.macros.push_back({"__STDC_VERSION__", true});
      compiler_.dialect.assembly = true;
    } else if (item.kind == CcItem::Kind::Preprocessed) {
      // Only these predefined macros have names that a program may use for itself.
      compiler_.macros = {{"linux", true}, {"unix", true}};
      compiler_.forcedIncludes.clear();
      compiler_.reading.macroFiles.clear();
    }
  }

  /// The text of `-E`, or of `-M`.
  std::string preprocess() {
    if (item_.kind == CcItem::Kind::Assembly) return readBytes(item_.input.path);
    Compilation compilation(compiler_, item_.input, printer_);
    Preprocessor& preprocessor =
        compilation.preprocess(compiler_.keepComments ? TokenUse::TextWithComments : TokenUse::Text);
    const LineMarkers markers = compiler_.lineMarkers ? LineMarkers::Write : LineMarkers::Omit;
    std::string text = compiler_.emit == Emit::Macros
                           ? printMacros(preprocessor)
                           : printPreprocessedAs(compiler_.dialect, preprocessor, markers);
    compilation.finish();

    const DependencyOptions& dependencies = options_.dependencies;
    if (dependencies.areTheOutput && dependencies.path.empty()) return rule(preprocessor);
    writeDependencies(compilation);
    return dependencies.areTheOutput ? "" : text;
  }

  void check() {
    if (isAssembly()) return;
    translateSource();
  }

  /// Assembly for `-S`, and otherwise an object.
  std::string compile() {
    const bool wantsAssembly = options_.stage == CcStage::Compile;
    if (isAssembly())
      return wantsAssembly ? preprocess() : assemble(ScratchFile(item_.input.path, preprocess())).bytes();
    assert(options_.stage >= CcStage::Compile);
    if (options_.isPortable)
      return em::toBytes(translateSource(), wantsAssembly ? em::Format::Text : em::Format::Compact);
    if (!wantsAssembly && !options_.keepsTemporaries) {
      ObjectJob job{compiler_,
                    item_.input,
                    options_.generatorArguments,
                    printer_,
                    options_.link.isVerbose,
                    [this](const Compilation& compilation) { writeDependencies(compilation); }};
      if (options_.optimisesAtLinking) job.generatorArguments.emplace_back("-flto");
      return job.run();
    }
    refuseDirectBackEnd(compiler_);
    const em::Module module = translateSource();
    if (options_.keepsTemporaries) keepTemporaries(module);
    return generate(module, wantsAssembly ? Emit::Asm : Emit::Object).bytes();
  }

  em::Module translateSource() {
    if (item_.input.language == Language::Em) return translate(compiler_, item_.input, printer_);
    Compilation compilation(compiler_, item_.input, printer_);
    em::Module module = translate(compilation);
    writeDependencies(compilation);
    return module;
  }

 private:
  [[nodiscard]] ScratchFile generate(const em::Module& module, Emit product) const {
    Command generator = codeGenerator(compiler_, product);
    if (options_.optimisesAtLinking && product == Emit::Object) generator.add("-flto");
    return generateCode(generator.add(options_.generatorArguments), module, printer_);
  }

  /// cem has no such files by itself, so it makes them for the asking.
  void keepTemporaries(const em::Module& module) {
    const std::string& output = compiler_.outputPath;
    const bool followsOutput = !output.empty() && options_.stage != CcStage::Link;
    const std::string stem =
        std::string(folderPrefixOf(output)) + nameWithSuffix(followsOutput ? output : item_.input.path, "");
    const auto keep = [&](std::string_view suffix, std::string_view bytes) {
      Options destination = compiler_;
      destination.outputPath = stem + std::string(suffix);
      writeOutput(outputPathFor(destination, item_.input, suffix), bytes);
    };
    if (item_.kind == CcItem::Kind::Source && item_.input.language == Language::C && item_.input.path != "-")
      keep(".i", preprocess());
    if (options_.stage != CcStage::Compile) keep(".s", generate(module, Emit::Asm).bytes());
  }

  [[nodiscard]] bool isAssembly() const {
    return item_.kind == CcItem::Kind::Assembly || item_.kind == CcItem::Kind::AssemblyWithMacros;
  }

  [[nodiscard]] ScratchFile assemble(const ScratchFile& text) const {
    ScratchFile object(item_.input.path);
    Command command(requireAssembler(compiler_.target, options_.link.programFolders));
    command.add(compiler_.target.assemblerArguments);
    for (const std::string& folder : compiler_.includeFolders) command.add("-I" + folder);
    if (!command.add(options_.assemblerArguments).add(text).add("-o").add(object).run(printer_))
      throw Abandoned();
    return object;
  }

  [[nodiscard]] std::string rule(const Preprocessor& preprocessor) const {
    const bool namesOutput = !compiler_.outputPath.empty() && options_.stage != CcStage::Preprocess;
    return dependencyRule(options_.dependencies,
                          namesOutput ? compiler_.outputPath : nameWithSuffix(item_.input.path, ".o"),
                          item_.input.path, preprocessor.includedFiles());
  }

  void writeDependencies(const Compilation& compilation) const {
    const Preprocessor* preprocessor = compilation.preprocessor();
    if (!options_.dependencies.areWanted || preprocessor == nullptr ||
        item_.kind == CcItem::Kind::Preprocessed)
      return;
    Options destination = compiler_;
    destination.outputPath = options_.dependencies.path;
    if (const std::string& output = compiler_.outputPath; destination.outputPath.empty() && !output.empty()) {
      destination.outputPath = std::string(folderPrefixOf(output)) + nameWithSuffix(output, ".d");
    }
    writeOutput(outputPathFor(destination, item_.input, ".d"), rule(*preprocessor));
  }

  const CcOptions& options_;
  const CcItem& item_;
  const Diagnostics::Printer& printer_;
  Options compiler_;
};

/// Runs `action` for each item that is not for the linker, with its index among all the items.
void forEachCcJob(const CcOptions& options, const std::function<void(std::size_t, CcJob&)>& action) {
  Options queue = options.compiler;
  queue.inputs.resize(options.items.size());
  forEachInput(queue, [&](std::size_t index, const Diagnostics::Printer& printer) {
    if (options.items[index].isForLinker()) return;
    CcJob job(options, options.items[index], printer);
    action(index, job);
  });
}

/// Makes one object of all those that `-flto` made, in the place of the first.
void mergeObjects(CcOptions& options) {
  using Item = decltype(options.link.items)::value_type;
  Command generator = codeGenerator(options.compiler, Emit::Object);
  generator.add(options.generatorArguments).add("--merge");
  std::vector<Item*> merged;
  for (Item& item : options.link.items) {
    const auto* path = std::get_if<std::string>(&item);
    if (path != nullptr && (!path->ends_with(".o") || access(path->c_str(), R_OK) != 0)) continue;
    if (trailerOf(path != nullptr ? readBytes(*path) : std::get<ScratchFile>(item).bytes()).empty()) continue;
    std::visit([&](const auto& either) { generator.add(either); }, item);
    merged.push_back(&item);
  }
  if (merged.size() < 2) return;
  ScratchFile whole("the merged objects");
  if (!generator.writeTo(whole).run()) throw Abandoned();
  for (Item* item : merged) *item = std::string();
  *merged.front() = std::move(whole);
  std::erase_if(options.link.items,
                [](const Item& item) { return item.index() == 0 && std::get<std::string>(item).empty(); });
}

void compileAndLink(CcOptions& options) {
  Options destination = options.compiler;
  if (destination.outputPath.empty()) destination.outputPath = "a.out";
  const std::string path = outputPathFor(destination, {}, "");

  if (options.isPortable) {
    if (answersForLinker(options)) return;
    std::vector<std::optional<em::Module>> modules(options.items.size());
    forEachCcJob(options, [&](std::size_t index, CcJob& job) { modules[index] = job.translateSource(); });
    return linkPortableProgram(options, modules, path);
  }
  std::vector<std::optional<ScratchFile>> objects(options.items.size());
  forEachCcJob(options, [&](std::size_t index, CcJob& job) {
    objects[index].emplace(options.items[index].input.path, job.compile());
  });
  for (std::size_t index = 0; index < objects.size(); ++index) {
    if (std::optional<ScratchFile>& object = objects[index]) {
      options.link.items.emplace_back(std::move(*object));
    } else {
      options.link.add(options.items[index].input.path);
    }
  }
  if (options.optimisesAtLinking && hasCodeGenerator()) mergeObjects(options);
  options.link.writeTo(path);
}

void stopBeforeLinking(const CcOptions& options) {
  const Options& compiler = options.compiler;
  for (const CcItem& item : options.items) {
    if (item.kind != CcItem::Kind::LinkerFile) continue;
    if (access(item.input.path.c_str(), F_OK) != 0)
      throw Error(fmt::format("there is no file '{}'", item.input.path));
    fmt::print(stderr, "{}: warning: '{}' is unused, since nothing is linked\n",
               program_invocation_short_name, item.input.path);
  }
  const auto sources = std::ranges::count(options.items, false, &CcItem::isForLinker);
  if (sources > 1 && !compiler.outputPath.empty())
    throw Error("'-o' names one file, but there are several inputs");

  forEachCcJob(options, [&](std::size_t index, CcJob& job) {
    const Input& input = options.items[index].input;
    if (options.stage == CcStage::Check) {
      job.check();
    } else if (options.stage == CcStage::Preprocess) {
      writeOutput(outputPathOrStandardOutput(compiler), job.preprocess());
    } else {
      const std::string_view suffix = options.stage == CcStage::Compile ? ".s" : ".o";
      const bool isUnnamed = input.path == "-" && compiler.outputPath.empty();
      const std::string path =
          isUnnamed ? nameWithSuffix(input.path, suffix) : outputPathFor(compiler, input, suffix);
      writeOutput(path, job.compile());
    }
  });
}

/// These are warnings like any other, so that a build script's probe with `-Werror` learns the truth.
void reportIgnoredOptions(const CcOptions& options) {
  if (options.ignoredOptions.empty()) return;
  const SourceManager sources;
  Diagnostics diagnostics(sources);
  for (const std::string& option : options.compiler.diagnosticOptions) diagnostics.applyOption(option);
  for (const std::string& option : options.ignoredOptions)
    diagnostics.warning(Warning::OptionIgnored, SourceLoc(), "'{}' is ignored", option);
  diagnostics.flush();
  if (diagnostics.errorCount() > 0) throw Abandoned();
}

}  // namespace

int runAsCc(std::span<const std::string> arguments) {
  CcOptions options = CcOptions::parse(arguments);
  if (!options.query.empty()) {
    writeOutput("-", answerCcQuery(options));
    return 0;
  }
  const bool hasInputs =
      options.stage == CcStage::Link ? !options.items.empty() : !options.compiler.inputs.empty();
  if (options.link.isVerbose)
    std::fputs(
        (ccVersion(*options.link.platform) + (hasInputs ? describeSearchPath(options.compiler) : "")).c_str(),
        stderr);
  if (!hasInputs && options.link.isVerbose) return 0;
  if (!hasInputs) throw Error("no input files; --help shows the usage");

  reportIgnoredOptions(options);
  FileCache headers;
  if (options.compiler.inputs.size() > 1) options.compiler.headerCache = &headers;
  announceInterrupts();
  if (options.stage == CcStage::Link) {
    compileAndLink(options);
  } else {
    stopBeforeLinking(options);
  }
  return 0;
}

}  // namespace cem
