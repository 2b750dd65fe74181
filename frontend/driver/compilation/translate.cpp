#include "frontend/driver/compilation/translate.h"

#include <filesystem>

#include "em/format/reader.h"
#include "em/lower/lowering.h"
#include "em/messages/coverage.h"
#include "em/messages/device_memory.h"
#include "em/optimiser/optimiser.h"
#include "em/verify/verifier.h"
#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/compilation/jobs.h"
#include "frontend/driver/compilation/program_file.h"

namespace cem {
namespace {

std::string bytesOf(const Input& input) { return input.text ? *input.text : readBytes(input.path); }

em::LoweringOptions loweringOptions(const Options& options) {
  // A portable program is linked from EM, perhaps in another folder.
  const bool statesFolder =
      options.coverage || (options.debugInformation && !options.model.machine().isNative());
  return {.registerMessages = options.registerMessages,
          .lineInstructions = options.lineInstructions,
          .positions = options.sourcePositions,
          .debugInformation = options.debugInformation,
          .checks = options.check,
          .wrapping = options.wrapping,
          .commonSymbols = options.commonSymbols.value_or(!options.model.machine().isNative()),
          .requests = options.requests,
          .coverage = options.coverage,
          .sourceFolder = statesFolder ? std::filesystem::current_path().string() : ""};
}

/// Adds the lines of each declaration to `module`, and calls `afterDeclaration`.
bool lowerInto(em::Module& module, Compilation& compilation, const std::function<void()>& afterDeclaration) {
  module.name = compilation.mainFile().name;
  em::Lowering lowering(compilation.sema(), loweringOptions(compilation.options()), module);
  addDeviceMemory(module, compilation.options());
  if (compilation.options().dialect.seventhEdition)
    module.lines.push_back(em::mes::compose(module, em::Message::SeventhEdition));
  const auto lowerDeclaration = [&](const TopLevel& checked) {
    lowering.lower(checked);
    afterDeclaration();
  };
  return compilation.check(lowerDeclaration, [&](const TopLevel& rest) { lowering.finish(rest); });
}

void finishModule(em::Module& module, const Options& options) {
  if (options.verify) em::verify(module);
  // Coverage counts the branches as they were written.
  if (options.optimisation == 0 || em::mes::sourceFolderOf(module).isCovered) return;
  em::optimise(module, {.favoursSize = options.optimiseSize, .keepsChecks = options.check});
  if (options.verify) em::verify(module);
}

em::Module readEm(const Options& options, const std::string& name, std::string_view bytes,
                  const Diagnostics::Printer& printer) {
  if (em::isArchive(bytes))
    throw Error(fmt::format("'{}' is an archive, which can only be linked into a program", name));
  em::Module module = em::readModule(name == "-" ? "<stdin>" : name, bytes, printer);
  finishModule(module, options);
  return module;
}

}  // namespace

void addDeviceMemory(em::Module& module, const Options& options) {
  for (const AddressRange& range : options.deviceMemory) {
    if (options.model.machine().isNative()) throw Error("'--device-memory' needs a portable model");
    if (module.pointerSize < sizeof range.last && range.last >> (module.pointerSize * 8) != 0)
      throw Error(
          fmt::format("'--device-memory': {:#x} does not fit in a pointer of this model", range.last));
    em::mes::addDeviceMemory(module, {range.first, range.last});
  }
}

em::Module translate(const Options& options, const Input& input, const Diagnostics::Printer& printer) {
  if (input.language == Language::Em) return readEm(options, input.path, bytesOf(input), printer);
  Compilation compilation(options, input, printer);
  return translate(compilation);
}

em::Module translate(Compilation& compilation) {
  em::Module module;
  translateInto(module, compilation, [] {});
  return module;
}

void translateInto(em::Module& module, Compilation& compilation,
                   const std::function<void()>& afterDeclaration) {
  if (!lowerInto(module, compilation, afterDeclaration))
    throw Error("a '--sa-' switch stops before there is any code to run or link");
  finishModule(module, compilation.options());
}

bool translateTo(em::Writer& writer, const Options& options, const Input& input,
                 const Diagnostics::Printer& printer) {
  if (input.language == Language::Em) {
    writer.write(translate(options, input, printer));
    return true;
  }
  Compilation compilation(options, input, printer);
  em::Module module;
  const bool needsWholeModule = options.optimisation > 0 || options.verify;
  const auto writeLines = [&] {
    if (needsWholeModule || module.lines.empty()) return;
    writer.write(module);
    module.clearLines();
  };
  if (!lowerInto(module, compilation, writeLines)) return false;
  finishModule(module, options);
  writer.write(module);
  return true;
}

void checkOnly(const Options& options, const Input& input, const Diagnostics::Printer& printer) {
  if (input.language == Language::Em) {
    translate(options, input, printer);
  } else {
    Compilation(options, input, printer).check([](const TopLevel&) {});
  }
}

Translation translateAll(const Options& options) {
  std::vector<Translation> parts(options.inputs.size());
  forEachInput(options, [&](std::size_t index, const Diagnostics::Printer& printer) {
    const Input& input = options.inputs[index];
    Translation& part = parts[index];
    if (input.language == Language::Object) return;
    if (input.language != Language::Em) {
      part.modules.push_back(translate(options, input, printer));
    } else if (const std::string bytes = bytesOf(input); em::isArchive(bytes)) {
      part.archiveMembers = em::readArchive(input.path, bytes, printer);
    } else if (isProgramFile(bytes)) {
      part = readProgramFile(input.path, bytes);
    } else {
      part.modules.push_back(readEm(options, input.path, bytes, printer));
    }
  });
  Translation whole;
  for (Translation& part : parts) {
    for (em::Module& module : part.modules) whole.modules.push_back(std::move(module));
    for (em::Module& member : part.archiveMembers) whole.archiveMembers.push_back(std::move(member));
  }
  return whole;
}

}  // namespace cem
