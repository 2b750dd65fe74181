// cem-clang: data models from Clang's targets, and a check of cem's layouts against Clang's.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <sstream>

#include "targets/clang/ask_cem.h"
#include "targets/clang/ask_clang.h"
#include "targets/clang/compiler_flags.h"
#include "targets/clang/target_model.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

constexpr std::string_view usage = R"(Usage: cem-clang model TRIPLE | check TRIPLE [options] file...
Describes any of Clang's targets to cem, and checks cem's layouts against Clang's.
Its judge is Clang, and a vendor's GCC can differ; cem's -mmcu= and -mcpu= follow GCC.

Commands:
  model                print the options that give cem the target's data model
  check                compare each struct and union of the files; the status is 1 if one differs
)";

struct Request {
  std::string triple;
  std::string build;
  std::vector<std::string> files;
  CompilerFlags flags;
};

/// Those beside the options of CompilerFlags.
OptionTable<Request> requestOptions() {
  using enum OptionForm;
  static constexpr auto rows = std::to_array<OptionRowFor<Request>>({
      {"-p", Either, "BUILD", "take a file's options from BUILD/compile_commands.json",
       storeValue<&Request::build>},
      {"-p=", Optional, "", "", storeValue<&Request::build>},
      {"--help", Flag, "", "show this list", nullptr},
      {"--version", Flag, "", "show the version", nullptr},
  });
  static constexpr std::array groups{OptionGroupFor<Request>{"Options", rows}};
  return groups;
}

Request readRequest(std::span<const std::string> words) {
  Request request;
  for (ArgumentQueue rest(words); !rest.empty();) {
    const std::string word = rest.take();
    // Other words that start with -p, such as -pedantic, name no build folder.
    if (word == "-p" || word.starts_with("-p=")) {
      applyOption(requestOptions(), request, word, rest);
    } else if (word.starts_with('-')) {
      applyOption(CompilerFlags::options(), request.flags, word, rest);
    } else if (request.triple.empty()) {
      // People write this one name with the hyphen that otherwise parts a triple.
      request.triple = word.starts_with("x86-64") ? "x86_64" + word.substr(word.find('4') + 1) : word;
    } else {
      request.files.push_back(word);
    }
  }
  if (request.triple.empty())
    throw Error("no target; name one by its triple, such as msp430 or armv7m-none-eabi");
  return request;
}

void printCaveats(const TargetModel& target) {
  for (const std::string& caveat : target.caveats) fmt::print(stderr, "cem-clang: note: {}\n", caveat);
}

std::vector<std::string> hostOptions(const TargetModel& target) {
  if (target.model.charIsSigned) return {"-mhost"};
  return {"-mhost", "-funsigned-char"};
}

std::string joined(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + word;
  return line;
}

int printModel(const Request& request) {
  if (!request.files.empty() || !request.build.empty())
    throw Error("'model' takes no file and no build folder");
  const TargetModel target = measureTarget(request.triple, request.flags.abi);
  printCaveats(target);
  if (target.isLikeHost)
    fmt::print(stderr, "cem-clang: note: {} has this ABI exactly\n", joined(hostOptions(target)));
  fmt::print("{}\n", joined(target.options()));
  return 0;
}

void append(std::vector<std::string>& words, const std::vector<std::string>& more) {
  words.insert(words.end(), more.begin(), more.end());
}

/// Those of the build come first, so that the command line overrides them.
CompilerFlags flagsFor(const std::string& file, const Request& request) {
  CompilerFlags flags;
  if (!request.build.empty()) {
    const BuildCommand command =
        findBuildCommand(request.build, std::filesystem::absolute(file).lexically_normal());
    flags.folder = command.folder;
    for (ArgumentQueue rest(command.words); !rest.empty();) {
      const std::string word = rest.take();
      if (const auto match = findOption(CompilerFlags::options(), word)) match.apply(flags, word, rest);
    }
  }
  append(flags.source, request.flags.source);
  append(flags.abi, request.flags.abi);
  return flags;
}

/// With these, `#ifdef __AVR__` goes the same way in cem as in Clang.
std::vector<std::string> macroOptions(const std::string& definitions) {
  std::vector<std::string> options;
  std::istringstream lines(definitions);
  for (std::string directive, name, value; lines >> directive >> name && std::getline(lines, value);) {
    if (directive == "#define") options.push_back(fmt::format("-D{}={}", name, value));
  }
  return options;
}

bool checkFile(const std::string& file, const Request& request) {
  const std::string text = readBytes(file);
  const CompilerFlags flags = flagsFor(file, request);
  const TargetModel target = measureTarget(request.triple, flags.abi);

  // A cross target's C library is seldom installed, so cem's headers stand in for it.
  std::vector<std::string> forClang{"--target=" + request.triple};
  const bool hasOwnHeaders = target.isLikeHost && request.triple.find("linux") != std::string::npos;
  if (!hasOwnHeaders) append(forClang, {"-ffreestanding", "-nostdlibinc", "-idirafter", cemHeaderFolder()});
  append(forClang, flags.abi);
  append(forClang, flags.source);
  const std::optional<ClangAnswer> byClang = askClang(file, text, forClang);
  if (!byClang) throw Error(fmt::format("Clang cannot parse '{}'", file));

  std::vector<std::string> forCem = target.isLikeHost ? hostOptions(target) : target.options();
  if (!target.isLikeHost) append(forCem, macroOptions(byClang->targetMacros));
  append(forCem, flags.source);
  const std::optional<PlacedRecords> byCem = askCem(file, forCem);
  if (!byCem) throw Error(fmt::format("cem cannot parse '{}'", file));

  const std::vector<RecordDifference> differences = differencesBetween(byClang->records, *byCem);
  for (const RecordDifference& difference : differences) {
    fmt::print("{}: {} differs\n", difference.place, difference.name);
    for (const std::string& detail : difference.details) fmt::print("  {}\n", detail);
  }
  const std::size_t count = std::max({byClang->records.size(), byCem->size(), differences.size()});
  fmt::print("{}: {} of {} record{} with Clang on {}\n", file, count - differences.size(), count,
             count == 1 ? " agrees" : "s agree", request.triple);
  static_cast<void>(std::fflush(stdout));
  if (!differences.empty()) printCaveats(target);
  return differences.empty();
}

std::string_view adviceAboutGcc(std::string_view triple) {
  if (triple.starts_with("avr"))
    return "avr-gcc lays out 'short' and bit-fields otherwise, and 'cem -mavr' follows it";
  if (triple.ends_with("none-eabi") || triple.ends_with("none-eabihf"))
    return "arm-none-eabi-gcc has short enums, and 'cem -mcpu=CORE' follows it";
  return "another compiler for the target may differ";
}

int checkFiles(const Request& request) {
  if (request.files.empty()) throw Error("no file to check");
  fmt::print(stderr, "cem-clang: note: the judge is Clang; {}\n", adviceAboutGcc(request.triple));
  bool agrees = true;
  for (const std::string& file : request.files) agrees = checkFile(file, request) && agrees;
  return agrees ? 0 : 1;
}

int runCommand(std::span<const std::string> words) {
  const auto has = [&](std::string_view option) { return std::ranges::count(words, option) > 0; };
  if (has("--help") || has("-h") || has("--version")) {
    const std::string help =
        std::string(usage) + OptionHelp().add(CompilerFlags::options()).add(requestOptions()).text();
    fmt::print("{}", has("--version") ? "cem-clang " CEM_VERSION "\n" : help);
    return 0;
  }
  if (!words.empty() && words.front() == "model") return printModel(readRequest(words.subspan(1)));
  if (!words.empty() && words.front() == "check") return checkFiles(readRequest(words.subspan(1)));
  throw Error("the command must be 'model' or 'check'; --help shows the usage");
}

}  // namespace
}  // namespace cem

int main(int argc, char** argv) {
  try {
    return cem::runCommand(std::vector<std::string>(argv + std::min(argc, 1), argv + argc));
  } catch (const std::exception& failure) {
    fmt::print(stderr, "cem-clang: error: {}\n", failure.what());
    return 1;
  }
}
