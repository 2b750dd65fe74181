// Chooses the job that a command line asks for. The commonest, to compile each input by itself to EM or to
// text, is done here. All its outputs are named first, so that a clash is found before anything is written.

#include "frontend/driver/dispatch/dispatch.h"

#include <cassert>
#include <cerrno>
#include <unordered_set>

#include "frontend/driver/compilation/jobs.h"
#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/compilation/run.h"
#include "frontend/driver/compilation/text_output.h"
#include "frontend/driver/compilation/translate.h"
#include "frontend/driver/dispatch/sexp.h"
#include "frontend/driver/native/native.h"
#include "frontend/driver/native/toolchain.h"
#include "frontend/tools/compare/compare.h"
#include "frontend/tools/layout/layout.h"
#include "targets/machines/models.h"
#include "utils/support/file_cache.h"
#include "utils/support/output_file.h"

namespace cem {
namespace {

std::string describeModels() {
  std::string text;
  for (const NamedModel& named : namedModels()) {
    text += fmt::format("{:<12} {}\n{:<12} -V{}\n", named.name, named.summary, "", named.model().sizes());
  }
  return text;
}

std::string answer(Query query) {
  if (query == Query::Help) return describeOptions(program_invocation_short_name);
  if (query == Query::Targets) return describeTargets(hasCodeGenerator());
  return query == Query::Models ? describeModels() : fmt::format("cem {}\n", CEM_VERSION);
}

/// Empty for results that go to standard output unless `-o` is given.
std::string_view suffixFor(Emit emit, const Input& input) {
  if (emit == Emit::Em) return ".e";
  if (emit == Emit::Compact) return ".k";
  return emit == Emit::C && input.language == Language::Scexp ? ".c" : "";
}

std::vector<std::string> chooseOutputPaths(const Options& options) {
  std::vector<std::string> paths;
  std::unordered_set<std::string> taken;
  for (const Input& input : options.inputs) {
    const std::string_view suffix = suffixFor(options.emit, input);
    paths.push_back(suffix.empty() && options.outputPath.empty() ? "-"
                                                                 : outputPathFor(options, input, suffix));
    if (options.inputs.size() == 1 || paths.back() == "-" || paths.back() == "/dev/null") continue;
    if (!options.outputPath.empty()) throw Error("'-o' names one file, but there are several inputs");
    if (!taken.insert(paths.back()).second)
      throw Error(fmt::format("two inputs would both be written to '{}'", paths.back()));
  }
  return paths;
}

void writeEm(const Options& options, const Input& input, const std::string& path,
             const Diagnostics::Printer& printer) {
  OutputFile file(path);
  em::Writer writer(options.emit == Emit::Compact ? em::Format::Compact : em::Format::Text,
                    [&file](std::string_view bytes) { file.write(bytes); });
  if (!translateTo(writer, options, input, printer)) return;
  writer.finish();
  file.commit();
}

void compileEach(Options options) {
  const std::vector<std::string> paths = chooseOutputPaths(options);
  assert(!paths.empty() && paths.size() == options.inputs.size());
  // Results on standard output must come in order.
  if (options.emit != Emit::Nothing && paths.front() == "-") options.jobs = 1;
  forEachInput(options, [&](std::size_t index, const Diagnostics::Printer& printer) {
    const Input& input = options.inputs[index];
    if (input.language == Language::Object) {
      throw Error(fmt::format(
          "'{}' is native code, which only '-mhost' with '--emit=exe' or '--run' can link", input.path));
    }
    if (options.emit == Emit::Em || options.emit == Emit::Compact) {
      writeEm(options, input, paths[index], printer);
    } else if (options.emit == Emit::Nothing) {
      checkOnly(options, input, printer);
    } else {
      writeOutput(paths[index], textFor(options, input, printer));
    }
  });
}

int echoSexps(const Options& options) {
  if (options.inputs.size() > 1) throw Error("'-x sexp' reads one file");
  const Input& input = options.inputs.front();
  return runSexpDriver(input.path, outputPathOrStandardOutput(options));
}

int dispatch(const Options& options) {
  if (options.query != Query::None) {
    writeOutput("-", answer(options.query));
    return 0;
  }
  if (options.inputs.empty()) throw Error("no input files; --help shows the usage");
  if (options.standardIncludes && options.sysroot.empty()) checkTargetHeaders(options.target);
  if (options.inputs.front().language == Language::Sexp) return echoSexps(options);
  if (options.emit == Emit::Layout) return drawLayouts(options);
  if (!options.comparedModels.empty()) return compareModels(options);
  if (options.run) return options.native ? runNative(options) : runProgram(options);
  switch (options.emit) {
    case Emit::Llvm:
    case Emit::Asm:
    case Emit::Object:
    case Emit::Executable: return emitNative(options);
    default: compileEach(options); return 0;
  }
}

}  // namespace

int execute(const Options& options) {
  if (options.inputs.size() <= 1 || options.headerCache != nullptr) return dispatch(options);
  FileCache headers;
  Options sharing = options;
  sharing.headerCache = &headers;
  return dispatch(sharing);
}

}  // namespace cem
