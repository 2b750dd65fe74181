// Turns the command lines of ACK's driver into cem's.

#include "frontend/driver/ack/ack.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>

#include "em/format/writer.h"
#include "em/optimiser/optimiser.h"
#include "frontend/driver/ack/ack_library.h"
#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/compilation/installation.h"
#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/compilation/translate.h"
#include "frontend/driver/dispatch/dispatch.h"
#include "targets/ack/ack_module.h"
#include "targets/machines/models.h"
#include "utils/support/option_reader.h"

namespace cem {
namespace {

constexpr std::string_view ackUsage =
    R"(Usage: ack -mPLATFORM -O -Rcpp=/path/to/cem-ack -Rcem=/path/to/cem-ack file.c...
       cem-ack [options] source               preprocess, to standard output
       cem-ack [options] source destination   compile to compact EM

Makes cem the preprocessor and the C pass of the Amsterdam Compiler Kit.
)";

constexpr std::string_view ackUsageEnd =
    "\nOther options are cem's, and must be one word each: -D, -U, -I, -M, -R, -std=, -W.\n";

/// ACK's driver names the platform only to the preprocessor, which tells the compile pass in a last line.
constexpr std::string_view platformMark = "/* cem-ack -m";

/// Where code that recurs becomes a procedure.
enum class Sharing : std::uint8_t { Nowhere, OutsideLoops, WhereCheap, Everywhere };

/// A command line of either pass, split into what cem's own options cover and what they do not.
struct AckCommand {
  std::vector<std::string> files;
  std::vector<std::string> options;
  bool tracksLines = true;
  bool profiles = false;
  bool replacesFormatters = true;
  std::optional<Sharing> sharing;
  std::optional<std::int64_t> stackSize;
};

void passToCem(AckCommand& command, std::initializer_list<const char*> words) {
  command.options.insert(command.options.end(), words.begin(), words.end());
}

void allowOldStyle(AckCommand& command, OptionValue /*word*/) {
  passToCem(command, {"-Wno-old-style-definition", "-Wno-implicit-int", "-Wno-implicit-function-declaration",
                      "-Wno-obsolete"});
}

void chooseSharing(AckCommand& command, OptionValue place) {
  constexpr auto names = std::to_array<std::string_view>({"never", "outside-loops", "cheap", "always"});
  const auto* name = std::ranges::find(names, place);
  if (name == names.end())
    throw Error(fmt::format("'-fshare-code=' takes never, outside-loops, cheap or always, not '{}'", place));
  command.sharing = static_cast<Sharing>(name - names.begin());
}

void chooseStackSize(AckCommand& command, OptionValue text) {
  constexpr int greatest = 32'000;
  int size = -1;
  const std::string_view digits = text;
  if (std::from_chars(digits.begin(), digits.end(), size).ptr != digits.end() || size < 0 || size > greatest)
    throw Error(fmt::format("'-fstack-size=' takes a number of bytes up to {}, not '{}'", greatest, digits));
  command.stackSize = size;
}

OptionTable<AckCommand> ackOptionGroups() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRowFor<AckCommand>>({
    {"-V", Whole, "SIZES", "sizes and alignments; 'q' says that the back end has long long", nullptr},
    {"-L", Flag, "", "do not track the source line with 'fil' and 'lin'", setField<&AckCommand::tracksLines, false>},
    {"-p", Flag, "", "call procentry and procexit in each function", setField<&AckCommand::profiles>},
    {"-g", Flag, "", "add a symbol table for debuggers, and do not optimise",
     [](AckCommand& command, OptionValue) { passToCem(command, {"-g", "-n"}); }},
    {"-n", Flag, "", "write no register messages", appendValue<&AckCommand::options>},
    {"-w -a -A", Flag, "", "give no warnings; also -a", [](AckCommand& command, OptionValue) { passToCem(command, {"-w"}); }},
    {"-s", Flag, "", "give no warnings of what the standard forbids",
     [](AckCommand& command, OptionValue) { passToCem(command, {"-Wno-pedantic", "-Wno-obsolete"}); }},
    {"-o", Flag, "", "give no warnings of old-style C", allowOldStyle},
    {"-fshare-code=", Joined, "WHEN", "share code: never, outside-loops, cheap or always", chooseSharing},
    {"-fstack-size=", Joined, "BYTES", "the stack on cpm (default 2048); 0 keeps ACK's 512 bytes", chooseStackSize},
    {"-fack-printf", Flag, "", "call ACK's printf and its kin whatever the format", setField<&AckCommand::replacesFormatters, false>},
    {"-P", Flag, "", "preprocess without line markers", nullptr},
    {"-C", Flag, "", "preprocess, and keep comments", nullptr},
    // The density of case tables, and a folder for temporary files: neither changes what a program does.
    {"-S -T", Whole, "", "", ignoreOption},
  });
  // clang-format on
  static constexpr std::array groups{OptionGroupFor<AckCommand>{"Options", rows}};
  return groups;
}

/// Flags can stand together, as in `-Lo`. Gives each alone, or nothing if `word` is no such list.
std::vector<std::string> separateFlags(std::string_view word) {
  std::vector<std::string> flags;
  for (const char letter : word.substr(1)) {
    const auto match = findOption(ackOptionGroups(), flags.emplace_back(std::string{'-', letter}));
    if (!match || match.row->form != OptionForm::Flag) return {};
  }
  return flags;
}

AckCommand readAckCommand(std::span<const std::string> arguments) {
  AckCommand command;
  for (ArgumentQueue rest(arguments); !rest.empty();) {
    const std::string word = rest.take();
    if (!isOption(word)) {
      command.files.push_back(word);
    } else if (const auto match = findOption(ackOptionGroups(), word)) {
      match.apply(command, word, rest);
    } else if (const std::vector<std::string> flags = separateFlags(word); !flags.empty()) {
      rest.insert(flags);
    } else {
      command.options.push_back(word);
    }
  }
  if (command.files.empty() || command.files.size() > 2) {
    throw Error("expected a source, or a source and a destination; --help shows the usage");
  }
  return command;
}

std::optional<std::string> valueOfMacro(const AckCommand& command, std::string_view name) {
  const std::string start = fmt::format("-D{}=", name);
  const auto option =
      std::ranges::find_if(command.options, [&](const std::string& word) { return word.starts_with(start); });
  return option == command.options.end() ? std::nullopt : std::optional(option->substr(start.size()));
}

/// Empty if the command line names none that cem knows.
std::string_view platformFromMacros(const AckCommand& command) {
  std::string_view platform;
  for (const NamedModel& model : namedModels()) {
    if (std::ranges::count(command.options, fmt::format("-D__{}", model.name)) != 0) platform = model.name;
  }
  return platform;
}

/// The `-m` that the preprocessor has left in the source, if it has.
std::vector<std::string> platformFromMark(const std::string& path) {
  if (!std::filesystem::is_regular_file(path)) return {};
  const std::string text = readBytes(path);
  for (const NamedModel& model : namedModels()) {
    if (text.ends_with(fmt::format("{}{} */\n", platformMark, model.name)))
      return {fmt::format("-m{}", model.name)};
  }
  return {};
}

/// The preprocessor gets no `-V`. ACK's macros give it the sizes, and the platform's name the byte order.
std::vector<std::string> modelOptionsFromMacros(const AckCommand& command) {
  std::vector<std::string> options;
  if (const std::string_view platform = platformFromMacros(command); !platform.empty())
    options = {fmt::format("-m{}", platform)};
  constexpr auto sizeMacros = std::to_array<std::pair<char, std::string_view>>(
      {{'i', "W"}, {'p', "P"}, {'s', "S"}, {'l', "L"}, {'f', "F"}, {'d', "D"}, {'q', "LL"}});
  const std::optional<std::string> word = valueOfMacro(command, "_EM_WSIZE");
  if (options.empty() && word == "2") options = {"-mem22"};
  std::string sizes = "-V";
  for (const auto& [letter, name] : sizeMacros) {
    if (const std::optional<std::string> size = valueOfMacro(command, fmt::format("_EM_{}SIZE", name)))
      sizes += letter + *size;
  }
  if (sizes != "-V") options.push_back(sizes);
  // Hand-written EM and assembly ask this macro about the back end, and get no help with long long.
  if (word && !valueOfMacro(command, "_EM_LLSIZE") && !command.files.front().ends_with(".c"))
    options.emplace_back("-U_EM_LLSIZE");
  return options;
}

/// ACK's own headers become system headers, which raise no warnings. Ours that complete them come first.
void arrangeHeaderFolders(Options& options) {
  const auto isAcks = [](const std::string& folder) {
    return folder.find("/share/ack/") != std::string::npos;
  };
  if (std::ranges::any_of(options.includeFolders, isAcks))
    options.systemFolders.push_back(shareFolder() + "/ack");
  std::ranges::copy_if(options.includeFolders, std::back_inserter(options.systemFolders), isAcks);
  std::erase_if(options.includeFolders, isAcks);
  // The rest of cem's headers describe a library that ACK does not link.
  options.systemFolders.push_back(shareFolder() + "/freestanding");
  options.standardIncludes = false;
}

Options cemOptionsFor(const AckCommand& command, std::vector<std::string> words) {
  words.insert(words.end(), command.options.begin(), command.options.end());
  words.insert(words.end(), {"-x", "c", command.files.front()});
  Options options = parseOptions(words);
  arrangeHeaderFolders(options);
  return options;
}

int preprocessForAck(const AckCommand& command) {
  std::vector<std::string> words = modelOptionsFromMacros(command);
  words.emplace_back("-E");
  // ACK also sends assembly and other languages through its preprocessor, where a lone quote is no fault.
  const bool isC = command.files.front().ends_with(".c");
  if (!isC) words.emplace_back("-Wno-invalid-pp-token");
  const int status = execute(cemOptionsFor(command, std::move(words)));
  const std::string_view platform = platformFromMacros(command);
  if (status == 0 && isC && !platform.empty() && std::ranges::count(command.options, "-P") == 0)
    writeOutput("-", fmt::format("{}{} */\n", platformMark, platform));
  return status;
}

em::Processor processorOf(std::string_view platformOption) {
  if (platformOption == "-mcpm") return em::Processor::I8080;
  return platformOption == "-mpc86" || platformOption == "-mmsdos86" ? em::Processor::I8086
                                                                     : em::Processor::Unknown;
}

em::OptimiserOptions optimiserOptionsFor(const AckCommand& command, const Options& options,
                                         std::string_view platformOption) {
  const bool isSmall = options.model.wordSize() == 2 && options.registerMessages;
  const Sharing sharing = command.sharing.value_or(isSmall ? Sharing::WhereCheap : Sharing::Nowhere);
  return {.favoursSize = true,
          .sharesSequences = sharing != Sharing::Nowhere,
          .sharesInLoops = sharing == Sharing::Everywhere,
          .weighsLoops = sharing == Sharing::WhereCheap,
          .processor = processorOf(platformOption)};
}

/// 0 if the program keeps the platform's stack.
std::int64_t stackSizeFor(const AckCommand& command, std::string_view platformOption) {
  constexpr std::int64_t usualSize = 2048;
  if (platformOption == "-mcpm") return command.stackSize.value_or(usualSize);
  if (command.stackSize)
    throw Error("'-fstack-size=' is only for cpm; elsewhere the stack has what memory is left");
  return 0;
}

int compileForAck(const AckCommand& command) {
  const std::vector<std::string> platform = platformFromMark(command.files.front());
  Options options = cemOptionsFor(command, platform);
  options.outputPath = command.files.back();
  const std::string destination = outputPathFor(options, options.inputs.front(), "");
  options.lineInstructions = command.tracksLines;
  options.sourcePositions = true;
  options.optimisation = 0;
  const bool hasLongLong = options.model.longInteger.size == options.model.longLong.size ||
                           std::ranges::any_of(command.options, [](const std::string& word) {
                             return word.starts_with("-V") && word.find('q') != std::string::npos;
                           });
  options.model.hasAckBitFields = true;
  if (!hasLongLong) options.model.longLong.alignment = options.model.longInteger.alignment;

  const std::string_view platformOption = platform.empty() ? std::string_view() : platform.front();
  const std::int64_t stackSize = stackSizeFor(command, platformOption);

  Compilation compilation(options, options.inputs.front());
  em::Module module = translate(compilation);
  refuseWhatAckLacks(module, compilation, hasLongLong);
  if (options.debugInformation) addStabs(module, sourceNameOf(compilation));
  dropPositionsAndSignatures(module);
  if (command.profiles) addProfilingCalls(module);
  module.name = sourceNameOf(compilation);
  if (command.replacesFormatters && !options.debugInformation) joinOutputCalls(module);
  const FormatUse formats = command.replacesFormatters ? chooseFormatters(module) : FormatUse{};
  const em::OptimiserOptions optimiser = optimiserOptionsFor(command, options, platformOption);
  if (optimiser.processor == em::Processor::I8080) expandLongSwitches(module);
  if (optimiser.processor != em::Processor::Unknown) copyLiteralsAsBlocks(module);
  if (!options.debugInformation) em::optimise(module, optimiser);
  replaceWideArithmetic(module, hasLongLong);
  copyFromLibrary(module, {options.model, hasLongLong, formats, optimiser});
  expandWideConversions(module);
  if (stackSize != 0) giveMainItsOwnStack(module, stackSize);
  if (platformOption.starts_with("-mem")) writeFloatsAsBits(module);
  adaptToAck(module);
  if (!hasLongLong) splitWideData(module, options.model.byteOrder() == ByteOrder::Little);
  writeOutput(destination, em::toBytes(module, em::Format::Compact));
  return 0;
}

}  // namespace

int runAsAckPass(std::span<const std::string> arguments) {
  if (std::ranges::count(arguments, "--help") != 0) {
    constexpr std::size_t width = 20;
    writeOutput(
        "-", fmt::format("{}{}{}", ackUsage, OptionHelp(width).add(ackOptionGroups()).text(), ackUsageEnd));
    return 0;
  }
  if (std::ranges::count(arguments, "--version") != 0)
    return execute(parseOptions(std::array{std::string("--version")}));
  const AckCommand command = readAckCommand(arguments);
  return command.files.size() == 1 ? preprocessForAck(command) : compileForAck(command);
}

}  // namespace cem
