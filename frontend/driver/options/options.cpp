// Reads cem's command line. Each option acts as it is read, by its row in the table. What depends on several
// options, or on the files, is settled at the end.

#include "frontend/driver/options/options.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cctype>

#include "frontend/driver/options/rows/rows.h"
#include "targets/machines/models.h"
#include "utils/support/diagnostics.h"
#include "utils/support/split.h"

namespace cem {
namespace {

/// These come first, so that the user's -D and -U have the last word.
void defineChipMacros(PendingOptions& options, const ChipFacts& facts) {
  std::vector<MacroOption> macros;
  macros.reserve(facts.macros.size() + 1);
  for (const std::string& macro : facts.macros) macros.push_back({.text = macro});
  if (!facts.plainMacro.empty() && !options.dialect.strict) macros.push_back({.text = facts.plainMacro});
  options.macros.insert(options.macros.begin(), macros.begin(), macros.end());
}

/// With a target, the options for a chip choose its processor, and no portable model.
void settleTargetModel(PendingOptions& options) {
  const NativeTarget& row =
      options.target.row != nullptr ? *options.target.row : *findTarget("i686-linux-gnu");
  const bool isOwnModel = options.modelName == (options.target.row == nullptr       ? "host"
                                                : row.name == "arm-linux-gnueabihf" ? "arm"
                                                                                    : "");
  if (options.namesModel && !isOwnModel)
    throw Error(fmt::format("the target '{}' contradicts '-m{}'", row.name, options.modelName));
  if (options.adjustsSizes)
    throw Error(
        fmt::format("the sizes and layout of the target '{}' are its ABI's, and cannot change", row.name));

  options.target = chooseTarget(row, options.chip);
  options.model = options.target.model;
  options.modelName = row.name;
  if (options.wants32Bits && options.model.pointer.size != 4)
    throw Error(fmt::format("the target '{}' contradicts '-m32'", row.name));
  for (const auto& flag : options.modelFlags) flag(options.model);
  if (options.model.byteOrder() != options.target.model.byteOrder())
    throw Error(fmt::format("the byte order of the target '{}' cannot change", row.name));
  defineChipMacros(options, options.target.facts);
}

/// A chip chooses its model, or refines that of its family, and brings the vendor's macros.
void settleChip(PendingOptions& options) {
  Chip& chip = options.chip;
  chip.hasLargeMemory |= options.modelName == "msp430-large";
  if (chip.hasLargeMemory && !chip.isNamed()) chip.cpu = "msp430x";
  if (!chip.isNamed()) return;
  const ChipFacts facts = factsOf(chip);
  if (options.modelName != facts.model) {
    if (options.namesModel && options.modelName != facts.family) {
      throw Error(fmt::format("the options name a chip of the model '{}', which contradicts '-m{}'",
                              facts.model, options.modelName));
    }
    chooseModel(options, facts.model);
  }
  defineChipMacros(options, facts);
}

void settleLanguage(PendingOptions& options) {
  if (options.isRestricted) options.dialect = Dialect::restrictedCem();
  if (options.significantLetters) options.dialect.significantLetters = *options.significantLetters;
  options.model.validate();
}

void settleRecording(const PendingOptions& options) {
  if (!options.coverage && !options.reportsMemory) return;
  const std::string_view option = options.coverage ? "--coverage" : "--report-memory";
  if (options.model.machine().isNative())
    throw Error(fmt::format("'{}' needs a portable model, such as -mem48", option));
  if (!options.comparedModels.empty())
    throw Error(fmt::format("'{}' cannot be combined with '--compare'", option));
}

void settleAction(PendingOptions& options) {
  const bool isComparing = !options.comparedModels.empty();
  if (options.run && options.emit != Emit::Em) {
    throw Error("'--run' cannot be combined with an option that selects an output, such as '--emit' or '-E'");
  }
  if (options.run && !options.outputPath.empty())
    throw Error("'--run' writes no file, so '-o' has no meaning with it");
  if (options.native && !options.run && !isComparing && options.emit == Emit::Em) {
    throw Error("'--native' needs '--run'; '--emit=exe' makes a native program");
  }
  if (!options.programArguments.empty() && !options.run && !isComparing) {
    throw Error("the arguments after '--' are for a running program, and need '--run' or '--compare'");
  }
  if (options.json && options.emit != Emit::Layout) throw Error("'--json' needs '--emit=layout'");
  if (options.emit == Emit::Em && !options.hasEmit && options.outputPath.ends_with(".k"))
    options.emit = Emit::Compact;
  // Parallel jobs collect their messages, and so cannot see the terminal themselves.
  if (options.jobs > 1 && terminalWantsColour()) {
    options.diagnosticOptions.insert(options.diagnosticOptions.begin(), "-fcolor-diagnostics");
  }
  options.native |= options.run && options.model.machine().isNative();
  options.sourcePositions =
      options.run || options.check || options.debugInformation || isComparing || options.coverage;
}

class CommandLineReader {
 public:
  CommandLineReader(std::span<const std::string> arguments, Language defaultLanguage)
      : rest_(arguments), defaultLanguage_(defaultLanguage) {}

  Options read() {
    while (!rest_.empty() && rest_.next() != "--") {
      const std::string word = rest_.take();
      isOption(word) ? applyOption(optionGroups(), options_, word, rest_) : addInput(word);
    }
    if (!rest_.empty()) rest_.take();
    while (!rest_.empty()) options_.programArguments.push_back(rest_.take());
    settleInputs();
    return settleOptions(std::move(options_));
  }

 private:
  /// Whether `--whole-archive` is in force.
  [[nodiscard]] bool takesWholeArchives() const {
    bool isOn = false;
    for (const std::string& argument : options_.linkerArguments) {
      for (const std::string& word : splitAt(',', argument)) {
        if (word.ends_with("-whole-archive")) isOn = !word.ends_with("-no-whole-archive");
      }
    }
    return isOn;
  }

  void addInput(const std::string& path) {
    // Its place among the linker's options matters.
    if (path.ends_with(".a") && takesWholeArchives()) return options_.linkerArguments.push_back(path);
    Input input{path, options_.language.value_or(languageOfPath(path))};
    if (!options_.language && input.language == Language::C) input.language = defaultLanguage_;
    options_.inputs.push_back(std::move(input));
    hasInputAfterLanguage_ = options_.language.has_value();
  }

  void settleInputs() {
    // `cem file -x em` can only mean that file.
    if (options_.language && !hasInputAfterLanguage_) {
      for (Input& input : options_.inputs) input.language = *options_.language;
    }
    if (options_.inputs.empty() && options_.language == Language::Sexp) addInput("-");
    for (Input& input : options_.inputs) {
      // scexp's translator takes `test` for `test.scexp`.
      const bool mayLackSuffix = options_.emit == Emit::C || input.language == Language::Scexp;
      if (mayLackSuffix && !isRegularFile(input.path) && isRegularFile(input.path + ".scexp")) {
        input = {input.path + ".scexp", Language::Scexp};
      }
    }
    const auto isSclp = [](const Input& input) { return input.language == Language::Sclp; };
    if (!options_.sclpSwitches.empty() && defaultLanguage_ != Language::Sclp &&
        std::ranges::none_of(options_.inputs, isSclp)) {
      throw Error(fmt::format("'{}' applies only to sclp programs", options_.sclpSwitches.front()));
    }
  }

  ArgumentQueue rest_;
  Language defaultLanguage_;
  PendingOptions options_;
  bool hasInputAfterLanguage_ = false;
};

}  // namespace

Language languageOfPath(std::string_view path) {
  // Some systems save names in capitals. But by custom a capital letter alone is another suffix, as `.E` is.
  std::string suffix(path.substr(std::min(path.rfind('.'), path.size())));
  if (suffix.size() > 2) {
    for (char& letter : suffix) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  if (suffix == ".e" || suffix == ".k" || suffix == ".m" || suffix == ".a") return Language::Em;
  if (suffix == ".o" || suffix == ".so") return Language::Object;
  if (suffix == ".scexp") return Language::Scexp;
  if (suffix == ".sclp") return Language::Sclp;
  if (suffix == ".ast") return Language::Ast;
  return suffix == ".sexp" ? Language::Sexp : Language::C;
}

void Options::selectModel(std::string_view name) {
  model = modelNamed(name);
  modelName = name;
}

Options settleOptions(PendingOptions options) {
  assert(options.jobs > 0);
  options.target.row != nullptr || options.wants32Bits ? settleTargetModel(options) : settleChip(options);
  settleLanguage(options);
  settleAction(options);
  settleRecording(options);
  return std::move(static_cast<Options&>(options));
}

Options parseOptions(std::span<const std::string> arguments, Language defaultLanguage) {
  return CommandLineReader(arguments, defaultLanguage).read();
}

std::string describeOptions(std::string_view programName) {
  const std::string text = fmt::format(
      "Usage: {} [options] file... [-- program arguments]\n"
      "Compiles each file to EM, as file.e in the current folder, or runs the program.\n"
      "The file '-' is standard input.\n",
      programName);
  return text + OptionHelp().add(optionGroups()).text();
}

}  // namespace cem
