// Makes native code, with the direct back end or by handing EM to cem-llvm, which is a program of its own so
// that cem starts without loading LLVM. For a native target each input becomes an object, which the
// platform's linker takes. For a portable model, cem links the EM with its C library first, and the whole
// becomes one object for the host.

#include "frontend/driver/native/native.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <deque>

#include "em/format/reader.h"
#include "em/link/linkage.h"
#include "em/messages/messages.h"
#include "frontend/driver/compilation/installation.h"
#include "frontend/driver/compilation/jobs.h"
#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/compilation/program_file.h"
#include "frontend/driver/compilation/recording.h"
#include "frontend/driver/compilation/run.h"
#include "frontend/driver/compilation/translate.h"
#include "frontend/driver/native/native_link.h"
#include "frontend/driver/native/objects.h"
#include "frontend/driver/native/target_run.h"
#include "frontend/driver/options/rows/rows.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

std::string_view suffixOfProduct(Emit product) {
  assert(product == Emit::Llvm || product == Emit::Asm || product == Emit::Object);
  if (product == Emit::Llvm) return ".ll";
  return product == Emit::Asm ? ".s" : ".o";
}

ScratchFile runGenerator(Command& generator, const std::string& label, const Diagnostics::Printer& printer) {
  ScratchFile output(label);
  if (!generator.writeTo(output).run(printer)) throw Abandoned();
  return output;
}

bool isNativeCode(const Input& input) {
  const bool isVersionedLibrary = input.path.find(".so.") != std::string::npos;
  if (input.text || (!input.path.ends_with(".a") && !isVersionedLibrary))
    return input.language == Language::Object;
  return readBytes(input.path).find("\177ELF") != std::string::npos;
}

const Machine& machineOf(const em::Module& module) {
  const std::string_view model = em::modelDescriptionOf(module);
  return model.empty() ? portableMachine : DataModel::fromDescription(model).machine();
}

/// Tells native libraries from archives of EM. If the first input is EM for a native target, chooses that.
Options settledOptions(Options options) {
  assert(!options.inputs.empty());
  if (options.check)
    throw Error("'--check' needs the interpreter, and so a portable model without '--native'");
  // Nothing is left there, but a mistyped folder is still a mistake.
  if (!options.temporaryFolder.empty() && access((options.temporaryFolder + "/.").c_str(), W_OK) != 0) {
    throw Error(fmt::format("'-T' names '{}', which is no writable folder", options.temporaryFolder));
  }
  for (Input& input : options.inputs) {
    if (isNativeCode(input)) input.language = Language::Object;
  }
  Input& first = options.inputs.front();
  if (!options.model.machine().isNative() && first.language == Language::Em) {
    if (!first.text) first.text = readBytes(first.path);
    if (!em::isArchive(*first.text) && !isProgramFile(*first.text)) {
      const Machine& machine = machineOf(em::readModule(first.path, *first.text));
      if (&machine == &hostMachine) options.selectModel(machine.name);
      if (machine.isNative() && options.target.row == nullptr && &machine != &hostMachine)
        throw Error(fmt::format("'{}' needs '--target={}'", first.path, machine.platform.triple));
    }
  }
  const bool links = options.model.machine().isNative() && (options.run || options.emit == Emit::Executable);
  for (const Input& input : options.inputs) {
    if (input.language != Language::Object || links) continue;
    throw Error(fmt::format("'{}' is native code, which only '-mhost' with '--emit=exe' or '--run' can link",
                            input.path));
  }
  return options;
}

std::string codeGeneratorPath() { return programFolder() + "/cem-llvm"; }

std::string objectOf(const Options& options, const Input& input, const Diagnostics::Printer& printer) {
  return ObjectJob{frontEndOptions(options),
                   input,
                   {options.optimiseSize ? "-Os" : fmt::format("-O{}", options.optimisation)},
                   printer,
                   options.explainsBackEnd}
      .run();
}

void emitEachForTarget(const Options& options) {
  if (options.inputs.size() > 1 && !options.outputPath.empty()) {
    throw Error("'-o' names one file, but there are several inputs");
  }
  std::vector<std::string> paths;
  for (const Input& input : options.inputs) {
    const std::string path = outputPathFor(options, input, suffixOfProduct(options.emit));
    if (std::ranges::count(paths, path) > 0)
      throw Error(fmt::format("two inputs would both be written to '{}'", path));
    paths.push_back(path);
  }
  forEachInput(options, [&](std::size_t index, const Diagnostics::Printer& printer) {
    const Input& input = options.inputs[index];
    if (options.emit == Emit::Object) return writeOutput(paths[index], objectOf(options, input, printer));
    refuseDirectBackEnd(options);
    const Command generator = codeGenerator(options, options.emit);
    const em::Module module = translate(frontEndOptions(options), input, printer);
    writeOutput(paths[index], generateCode(generator, module, printer).bytes());
  });
}

NativeLink linkForTarget(const Options& options) {
  NativeLink link;
  link.platform = &options.model.machine().platform;
  link.target = options.target;
  link.sysroot = options.sysroot;
  link.isForSimulator = options.run;
  link.items.resize(options.inputs.size());
  forEachInput(options, [&](std::size_t index, const Diagnostics::Printer& printer) {
    const Input& input = options.inputs[index];
    if (input.language == Language::Object) {
      link.items[index] = input.path;
    } else {
      link.items[index] = ScratchFile(input.path, objectOf(options, input, printer));
    }
  });
  if (const std::optional<Input> support = simulatorSupport(options.target); support && options.run) {
    Options small = options;
    small.optimisation = 1;
    small.forcedIncludes.clear();
    link.items.emplace_back(ScratchFile(support->path, objectOf(small, *support, {})));
  }
  for (const std::string& argument : options.linkerArguments) link.add(argument);
  // The portable models have mathematics without asking, so programs expect it.
  link.add("-lm");
  return link;
}

bool definesMain(const em::Module& module) { return definesProcedure(module, "main"); }

/// A program of a portable model is translated as a whole, with what it uses of the C library.
ScratchFile generatePortable(const Options& options, Emit product) {
  refuseDirectBackEnd(options);
  Command generator = codeGenerator(options, product);
  Options frontEnd = frontEndOptions(options);
  frontEnd.sourcePositions = true;
  if (options.coverage) generator.add("--coverage=" + tracefileFor(options));
  if (options.reportsMemory) generator.add("--report-memory");
  Translation translation = translateAll(frontEnd);
  std::size_t ownCount = translation.modules.size();
  const bool isWhole = options.run || options.emit == Emit::Executable ||
                       std::ranges::any_of(translation.modules, definesMain);
  std::vector<em::Module> modules;
  if (isWhole) {
    em::Program program = linkProgram(frontEnd, std::move(translation));
    ownCount = program.ownModuleCount;
    modules = std::move(program.modules);
  } else {
    modules = std::move(translation.modules);
  }

  std::deque<ScratchFile> files;
  for (em::Module& module : modules) {
    if (files.size() == ownCount) generator.add("--library");
    generator.add("--name=" + module.name).add(files.emplace_back(module.name, bytesOfLinkedModule(module)));
  }
  return runGenerator(generator, options.inputs.front().path, {});
}

NativeLink linkPortable(const Options& options) {
  NativeLink link;
  link.kind = NativeLink::Kind::Fixed;
  link.items.emplace_back(generatePortable(options, Emit::Object));
  link.add(programFolder() + "/../lib/cem/libcem_runtime.a");
  link.add("--wrap=main");
  link.add("-lm");
  return link;
}

NativeLink linkNatively(const Options& options) {
  NativeLink link = options.model.machine().isNative() ? linkForTarget(options) : linkPortable(options);
  // It is the quickest on a small program, but users' options are meant for `ld`.
  if (options.linkerArguments.empty() && options.target.row == nullptr && findProgram("ld.gold"))
    link.linker = "ld.gold";
  return link;
}

}  // namespace

int emitNative(const Options& givenOptions) {
  announceInterrupts();
  Options options = settledOptions(givenOptions);
  if (options.emit == Emit::Executable) {
    if (options.outputPath.empty()) options.outputPath = "a.out";
    const std::string path = outputPathFor(options, options.inputs.front(), "");
    linkNatively(options).writeTo(path);
  } else if (options.model.machine().isNative()) {
    emitEachForTarget(options);
  } else {
    const std::string path = outputPathFor(options, options.inputs.front(), suffixOfProduct(options.emit));
    writeOutput(path, generatePortable(options, options.emit).bytes());
  }
  return 0;
}

ScratchFile linkNativeProgram(const Options& options) {
  return linkNatively(settledOptions(options)).run("the program");
}

int runNative(const Options& options) {
  announceInterrupts();
  std::vector<std::string> arguments{options.inputs.front().path};
  arguments.insert(arguments.end(), options.programArguments.begin(), options.programArguments.end());
  if (const Input& only = options.inputs.front();
      options.target.row != nullptr && options.inputs.size() == 1 && isRegularFile(only.path)) {
    if (const std::string bytes = readBytes(only.path); isLinkedProgram(bytes))
      becomeTargetProgram(options, ScratchFile(only.path, bytes), arguments);
  }
  becomeTargetProgram(options, linkNativeProgram(options), arguments);
}

void refuseDirectBackEnd(const Options& options) {
  if (options.backEnd == NativeBackEnd::Direct)
    throw Error("the direct back end makes only objects, and only for '-mhost'");
}

bool hasCodeGenerator() { return access(codeGeneratorPath().c_str(), X_OK) == 0; }

Command codeGenerator(const Options& options, Emit product) {
  const std::string program = codeGeneratorPath();
  if (!hasCodeGenerator()) {
    throw Error(
        fmt::format("native code needs '{}', which is built only with LLVM 19; "
                    "install llvm-19-dev and build cem again",
                    program));
  }
  Command command(program);
  command.add(product == Emit::Llvm ? "--emit=llvm" : product == Emit::Asm ? "--emit=asm" : "--emit=obj");
  command.add(options.optimiseSize ? "-Os" : fmt::format("-O{}", options.optimisation));
  if (!options.target.processor.empty()) command.add("-march=" + options.target.processor);
  if (!options.target.features.empty()) command.add("-mattr=" + options.target.features);
  if (options.debugInformation) command.add("-g");
  for (const auto& [from, to] : options.debugFileNames.rules)
    command.add(fmt::format("-fdebug-prefix-map={}={}", from, to));
  if (options.positionIndependent) command.add("-fPIC");
  return command;
}

ScratchFile generateCode(Command generator, const em::Module& module, const Diagnostics::Printer& printer) {
  if (!machineOf(module).isNative()) {
    throw Error(
        fmt::format("'{}' was not compiled for the model 'host' or another native target", module.name));
  }
  const ScratchFile input(module.name, em::toBytes(module, em::Format::Compact));
  return runGenerator(generator.add("--name=" + module.name).add(input), module.name, printer);
}

void announceCodeOptions(Options& options, char level) {
  using enum em::Request;
  const em::Requests& requests = options.requests;
  std::vector<MacroOption> macros;
  const auto defineIf = [&](bool condition, std::string text) {
    if (condition) macros.push_back({std::move(text)});
  };
  options.semaOptions.awaitsOptimiser = level != '0';
  if (level != '0') macros.push_back({"__NO_INLINE__", true});
  defineIf(level != '0', "__OPTIMIZE__");
  defineIf(level == 's' || level == 'z', "__OPTIMIZE_SIZE__");
  defineIf(requests.has(Exceptions), "__EXCEPTIONS");
  const std::int64_t controlFlow = requests[BranchTargets] + (2 * requests[ShadowStack]);
  defineIf(controlFlow != 0, fmt::format("__CET__={}", controlFlow));
  // In the order of em::Protection.
  constexpr std::array protections{"", "__SSP_EXPLICIT__=4", "__SSP__=1", "__SSP_STRONG__=3",
                                   "__SSP_ALL__=2"};
  defineIf(requests.has(StackProtector), protections.at(static_cast<std::size_t>(requests[StackProtector])));
  // They come first, so that the user's -D and -U have the last word.
  options.macros.insert(options.macros.begin(), macros.begin(), macros.end());
}

Options frontEndOptions(Options options) {
  if (options.model.machine().isNative() && options.optimisation > 0)
    announceCodeOptions(options, options.optimiseSize ? 's' : '2');
  options.optimisation = 0;
  options.registerMessages = true;
  options.lineInstructions = false;
  return options;
}

}  // namespace cem
