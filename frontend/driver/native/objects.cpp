// Chooses between the two back ends. The direct one takes each declaration as it is lowered, and the EM is
// then forgotten. If it declines something late in a file, the front end runs again in silence to make the
// whole module, which costs little beside what LLVM will take.

#include "frontend/driver/native/objects.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>

#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/compilation/translate.h"
#include "frontend/driver/native/native.h"
#include "frontend/driver/options/rows/rows.h"
#include "targets/x86_64/generator.h"
#include "utils/support/error.h"

namespace cem {
namespace {

using x86_64::decline;

/// The part of a long file that has been compiled need not stay in memory.
constexpr std::size_t definitionsBetweenReleases = 128;

/// These allow what the direct back end never does, or ask for what it always does.
bool changesNothingDirectly(std::string_view argument) {
  constexpr auto starts =
      std::to_array<std::string_view>({"-O0", "-fno-omit-frame-pointer", "-fno-builtin", "-fno-inline",
                                       "-fno-delete-null-pointer-checks", "-march=", "-mattr=+"});
  return std::ranges::any_of(starts, [&](std::string_view start) { return argument.starts_with(start); });
}

/// Throws Declined if the job is one for LLVM.
x86_64::Settings directSettingsFor(const ObjectJob& job) {
  constexpr std::string_view visibilityOption = "-fvisibility=";
  const Options& options = job.options;
  if (options.backEnd == NativeBackEnd::Llvm) decline("'--backend=llvm'");
  if (&options.model.machine() != &hostMachine) decline("its target");
  if (job.input.language == Language::Em) decline("its being EM");

  x86_64::Settings settings{.isForLibrary = options.positionIndependent,
                            .describesSource = options.debugInformation,
                            .debugFileNames = options.debugFileNames};
  for (const std::string& argument : job.generatorArguments) {
    if (argument == "-fPIC" || argument == "-fPIE" || argument == "-fno-pic") {
      settings.isForLibrary = argument == "-fPIC";
    } else if (argument == "-ffunction-sections" || argument == "-fdata-sections") {
      (argument == "-fdata-sections" ? settings.separatesData : settings.separatesFunctions) = true;
    } else if (argument.starts_with(visibilityOption)) {
      settings.defaultVisibility = argument.substr(visibilityOption.size());
    } else if (!changesNothingDirectly(argument)) {
      const bool onlyOptimises = argument.starts_with("-O") || argument == "-flto";
      if (!onlyOptimises || (options.backEnd != NativeBackEnd::Direct && hasCodeGenerator()))
        decline(fmt::format("'{}'", argument));
    }
  }
  return settings;
}

class ObjectMaker {
 public:
  explicit ObjectMaker(const ObjectJob& job) : job_(job) {}

  std::string make() {
    attempt([&] { generator_.emplace(module_, directSettingsFor(job_)); });
    if (!generator_) checkFallback();
    runFrontEnd();
    std::string object;
    attempt([&] {
      if (!generator_) return;
      generator_->translateLines();
      object = generator_->finish();
    });
    if (!generator_) return makeWithLlvm();
    explain("the direct back end");
    return object;
  }

 private:
  void attempt(const auto& step) {
    try {
      step();
    } catch (const x86_64::Declined& reason) {
      reason_ = reason.what();
      generator_.reset();
    }
  }

  void runFrontEnd() {
    const Input& input = job_.input;
    if (input.language == Language::Em) {
      module_ = translate(job_.options, input, job_.printer);
      return;
    }
    const bool canRunAgain = input.language == Language::C && job_.options.debugFlags.empty() &&
                             (input.text || (input.path != "-" && isRegularFile(input.path)));
    streams_ = generator_ && canRunAgain && !job_.options.verify;
    Compilation compilation(job_.options, input, job_.printer);
    std::size_t definitions = 0;
    translateInto(module_, compilation, [&] {
      if (!streams_ || module_.lines.empty()) return;
      if (generator_) attempt([&] { generator_->translateLines(); });
      module_.clearLines();
      if (++definitions % definitionsBetweenReleases == 0) compilation.sources().texts().releasePages();
    });
    if (job_.afterFrontEnd) job_.afterFrontEnd(compilation);
  }

  void checkFallback() const {
    if (job_.options.backEnd == NativeBackEnd::Direct)
      throw Error(
          fmt::format("the direct back end cannot compile '{}', because of {}", job_.input.path, reason_));
    if (!hasCodeGenerator())
      throw Error(fmt::format("'{}' needs cem-llvm, because of {}; install llvm-19-dev and build cem again",
                              job_.input.path, reason_));
  }

  std::string makeWithLlvm() {
    checkFallback();
    explain(fmt::format("LLVM, because of {}", reason_));
    if (streams_) module_ = translate(job_.options, job_.input, [](std::string_view) {});
    return generateCode(codeGenerator(job_.options, Emit::Object).add(job_.generatorArguments), module_,
                        job_.printer)
        .bytes();
  }

  void explain(std::string_view choice) const {
    if (!job_.isVerbose) return;
    const std::string line =
        fmt::format("{}: '{}' goes to {}\n", program_invocation_short_name, job_.input.path, choice);
    job_.printer ? job_.printer(line) : static_cast<void>(std::fputs(line.c_str(), stderr));
  }

  const ObjectJob& job_;
  em::Module module_;
  std::optional<x86_64::Generator> generator_;  ///< Until it declines.
  std::string reason_;
  bool streams_ = false;
};

}  // namespace

std::string ObjectJob::run() const { return ObjectMaker(*this).make(); }

}  // namespace cem
