// Reads a command line by the table of options.

#include "frontend/driver/options/options.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cctype>

#include "frontend/driver/options/option_table.h"
#include "targets/machines/models.h"
#include "utils/support/diagnostics.h"
#include "utils/support/spelling_suggester.h"

namespace cem {
namespace {

bool isLongOption(const OptionRow& row) { return row.name.starts_with("--"); }

bool matches(const OptionRow& row, std::string_view argument) {
  if (!argument.starts_with(row.name)) return false;
  if (argument.size() == row.name.size()) return true;
  if (row.form == OptionForm::Either && isLongOption(row)) return argument[row.name.size()] == '=';
  return row.form != OptionForm::Flag;
}

[[noreturn]] void refuseOption(std::string_view argument) {
  SpellingSuggester suggester(argument.substr(0, argument.find('=')));
  for (const OptionGroup& group : optionGroups()) {
    for (const OptionRow& row : group.rows) {
      if (isLongOption(row) || row.name.starts_with("-f")) suggester.consider(row.name);
    }
  }
  const std::string_view meant = suggester.best();
  throw Error(
      fmt::format("unknown option '{}'; {}", argument,
                  meant.empty() ? "--help lists the options" : fmt::format("did you mean '{}'?", meant)));
}

/// The longest name that matches wins, so that `-Wl,` is no warning.
const OptionRow& findOption(std::string_view argument) {
  const OptionRow* best = nullptr;
  for (const OptionGroup& group : optionGroups()) {
    for (const OptionRow& row : group.rows) {
      if (matches(row, argument) && (best == nullptr || row.name.size() > best->name.size())) best = &row;
    }
  }
  if (best == nullptr) refuseOption(argument);
  return *best;
}

bool isOption(std::string_view argument) { return argument.size() > 1 && argument.front() == '-'; }

bool isRegularFile(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

class CommandLineReader {
 public:
  CommandLineReader(std::span<const std::string> arguments, Language defaultLanguage)
      : rest_(arguments), defaultLanguage_(defaultLanguage) {}

  Options read() {
    while (!rest_.empty()) {
      const std::string& argument = take();
      if (argument == "--") {
        options_.programArguments.assign(rest_.begin(), rest_.end());
        break;
      }
      isOption(argument) ? applyOption(argument) : addInput(argument);
    }
    settleInputs();
    settleLanguage();
    settleAction();
    return std::move(options_);
  }

 private:
  const std::string& take() {
    const std::string& first = rest_.front();
    rest_ = rest_.subspan(1);
    return first;
  }

  void applyOption(std::string_view argument) {
    const OptionRow& row = findOption(argument);
    row.apply(options_, valueOf(row, argument));
  }

  std::string_view valueOf(const OptionRow& row, std::string_view argument) {
    if (row.form == OptionForm::Flag || row.form == OptionForm::Whole) return argument;
    const std::string_view joined = argument.substr(row.name.size());
    if (!joined.empty()) return isLongOption(row) ? joined.substr(1) : joined;
    if (row.name == "-I" && (rest_.empty() || rest_.front().starts_with('-') || isRegularFile(rest_.front())))
      return {};
    if (row.name == "-j" && !rest_.empty() &&
        rest_.front().find_first_not_of("0123456789") == std::string::npos) {
      return take();
    }
    if (row.form == OptionForm::Optional) return {};
    if (row.form == OptionForm::Either && !rest_.empty()) return take();
    throw Error(fmt::format("'{}' needs a value, as in '{}{}'", row.name, row.name, row.valueName));
  }

  void addInput(const std::string& path) {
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

  void settleLanguage() {
    if (options_.isRestricted) options_.dialect = Dialect::restrictedCem();
    if (options_.significantLetters) options_.dialect.significantLetters = *options_.significantLetters;
    options_.model.validate();
  }

  void settleAction() {
    const bool isComparing = !options_.comparedModels.empty();
    if (options_.run && options_.emit != Emit::Em) {
      throw Error(
          "'--run' cannot be combined with an option that selects an output, such as '--emit' or '-E'");
    }
    if (options_.run && !options_.outputPath.empty())
      throw Error("'--run' writes no file, so '-o' has no meaning with it");
    if (options_.native && !options_.run && !isComparing && options_.emit == Emit::Em) {
      throw Error("'--native' needs '--run'; '--emit=exe' makes a native program");
    }
    if (!options_.programArguments.empty() && !options_.run && !isComparing) {
      throw Error("the arguments after '--' are for a running program, and need '--run' or '--compare'");
    }
    if (options_.json && options_.emit != Emit::Layout) throw Error("'--json' needs '--emit=layout'");
    if (options_.emit == Emit::Em && !options_.hasEmit && options_.outputPath.ends_with(".k"))
      options_.emit = Emit::Compact;
    // Parallel jobs collect their messages, and so cannot see the terminal themselves.
    if (options_.jobs > 1 && terminalWantsColour()) {
      options_.diagnosticOptions.insert(options_.diagnosticOptions.begin(), "-fcolor-diagnostics");
    }
    options_.native |= options_.run && options_.model.isHost;
    options_.sourcePositions = options_.run || options_.check || options_.debugInformation || isComparing;
  }

  std::span<const std::string> rest_;
  Language defaultLanguage_;
  PendingOptions options_;
  bool hasInputAfterLanguage_ = false;
};

std::string usageOf(const OptionRow& row) {
  if (row.form == OptionForm::Optional) return fmt::format("{}[{}]", row.name, row.valueName);
  if (row.form != OptionForm::Either) return fmt::format("{}{}", row.name, row.valueName);
  return fmt::format("{}{}{}", row.name, isLongOption(row) ? "=" : " ", row.valueName);
}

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

Options parseOptions(std::span<const std::string> arguments, Language defaultLanguage) {
  return CommandLineReader(arguments, defaultLanguage).read();
}

std::string describeOptions(std::string_view programName) {
  std::string text = fmt::format(
      "Usage: {} [options] file... [-- program arguments]\n"
      "Compiles each file to EM, as file.e in the current folder, or runs the program.\n"
      "The file '-' is standard input.\n",
      programName);
  for (const OptionGroup& group : optionGroups()) {
    text += fmt::format("\n{}:\n", group.title);
    for (const OptionRow& row : group.rows) {
      if (!row.help.empty()) text += fmt::format("  {:<20} {}\n", usageOf(row), row.help);
    }
  }
  return text;
}

}  // namespace cem
