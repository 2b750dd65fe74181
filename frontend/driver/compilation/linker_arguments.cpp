// An option of the linker is honoured, or asks for what holds anyway, or gets a warning that says why it does
// nothing. One that has no row is an error, as it is to ld.

#include "frontend/driver/compilation/linker_arguments.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdlib>

#include "utils/support/error.h"
#include "utils/support/option_reader.h"
#include "utils/support/split.h"

namespace cem {
namespace {

struct LinkerReading : LinkerArguments {
  std::string word;  ///< The option that is being read.
  std::vector<std::string> folders;
  std::vector<std::size_t> libraries;  ///< Indices of the archives that are still `-l` names.
  bool takesWholeArchives = false;
};

/// cem's C library stands in for these.
bool isPartOfCLibrary(std::string_view name) {
  constexpr std::string_view names =
      "c m g gcc gcov c_nano g_nano nosys rdimon rdimon_nano semihost printf_flt printf_min scanf_flt "
      "scanf_min "
      "mul_none mul_16 mul_32 mul_f5 rt";
  return std::ranges::count(splitAt(' ', names), name) > 0;
}

void addLibrary(LinkerReading& reading, OptionValue name) {
  reading.libraries.push_back(reading.archives.size());
  reading.archives.push_back({std::string(name), reading.takesWholeArchives});
}

/// Each `-L` counts for each `-l`, whichever comes first.
void findLibraries(LinkerReading& reading) {
  for (const std::size_t index : reading.libraries) {
    const std::string name = std::exchange(reading.archives[index].path, "");
    const std::string file = name.starts_with(':') ? name.substr(1) : fmt::format("lib{}.a", name);
    const auto pathIn = [&](const std::string& folder) { return fmt::format("{}/{}", folder, file); };
    const auto holdsIt = [&](const std::string& folder) { return access(pathIn(folder).c_str(), R_OK) == 0; };
    if (isPartOfCLibrary(name)) continue;
    if (const auto folder = std::ranges::find_if(reading.folders, holdsIt); folder != reading.folders.end()) {
      reading.archives[index].path = pathIn(*folder);
    } else {
      reading.missingLibraries.push_back("-l" + name);
    }
  }
  std::erase_if(reading.archives,
                [](const LinkerArguments::Archive& archive) { return archive.path.empty(); });
}

/// Takes a number of C, perhaps with ld's `K` or `M`, from the start of the text.
std::optional<std::int64_t> takeLinkerNumber(std::string& text) {
  constexpr int kibiShift = 10;
  char* end = nullptr;
  errno = 0;
  const std::uint64_t number = std::strtoull(text.c_str(), &end, 0);
  if (end == text.c_str() || errno != 0) return std::nullopt;
  const int shift = std::toupper(*end) == 'K' ? kibiShift : std::toupper(*end) == 'M' ? 2 * kibiShift : 0;
  text.erase(0, static_cast<std::size_t>(end - text.c_str()) + (shift == 0 ? 0 : 1));
  return static_cast<std::int64_t>(number << shift);
}

/// definition: NAME '=' (NAME | NUMBER) {('+' | '-') NUMBER}
void defineSymbol(LinkerReading& reading, OptionValue given) {
  std::string text(given);
  std::erase(text, ' ');
  const auto takeName = [&] {
    const auto isInName = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
    if (text.empty() || std::isdigit(static_cast<unsigned char>(text.front())) != 0) return std::string();
    std::string name(text.begin(), std::ranges::find_if_not(text, isInName));
    text.erase(0, name.size());
    return name;
  };
  em::LinkOptions::Definition definition{takeName(), "", 0};
  bool isValid = !definition.name.empty() && text.starts_with('=') && text.size() > 1;
  text.erase(0, 1);
  definition.target = takeName();
  if (definition.target.empty()) text.insert(0, "+");
  while (isValid && !text.empty()) {
    const bool hasSign = text.starts_with('+') || text.starts_with('-');
    const std::optional<std::int64_t> term = hasSign ? takeLinkerNumber(text) : std::nullopt;
    isValid = term && !__builtin_add_overflow(definition.offset, *term, &definition.offset);
  }
  if (!isValid || (definition.target.empty() && definition.offset < 0)) {
    throw Error(
        fmt::format("'--defsym' takes NAME=ADDRESS, NAME=OTHER or NAME=OTHER+OFFSET, not '{}'", given));
  }
  std::erase_if(reading.options.definitions,
                [&](const auto& earlier) { return earlier.name == definition.name; });
  reading.options.definitions.push_back(std::move(definition));
}

template <auto Field>
void addLinkedName(LinkerReading& reading, OptionValue name) {
  (reading.options.*Field).emplace_back(name);
}

void warnOfLinkerOption(LinkerReading& reading, std::string_view reason) {
  reading.warnings.push_back(fmt::format("the linker's option '{}' is ignored: {}", reading.word, reason));
}

void ignorePlacement(LinkerReading& reading, OptionValue /*value*/) {
  warnOfLinkerOption(reading, "a portable model places code and data itself");
}

void ignoreEntry(LinkerReading& reading, OptionValue /*value*/) {
  warnOfLinkerOption(reading, "a program of a portable model starts at 'main'");
}

void ignoreReport(LinkerReading& reading, OptionValue /*value*/) {
  warnOfLinkerOption(reading, "cem's linker makes no such report");
}

void ignoreLeniency(LinkerReading& reading, OptionValue /*value*/) {
  warnOfLinkerOption(reading, "each name that is used must have one definition");
}

void readKeyword(LinkerReading& reading, OptionValue keyword) {
  reading.word = fmt::format("-z {}", keyword);
  if (keyword == "muldefs") return ignoreLeniency(reading, keyword);
  if (keyword != "defs" && keyword != "noexecstack")
    warnOfLinkerOption(reading, "the program is no ELF file");
}

OptionTable<LinkerReading> linkerOptionTable() {
  using enum OptionForm;
  using em::LinkOptions;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRowFor<LinkerReading>>({
    {"-l --library", Either, "NAME", "", addLibrary},
    {"-L --library-path", Either, "FOLDER", "", appendValue<&LinkerReading::folders>},
    {"--wrap", Either, "NAME", "", addLinkedName<&LinkOptions::wrapped>},
    {"--defsym", Either, "NAME=VALUE", "", defineSymbol},
    {"-u --undefined", Either, "NAME", "", addLinkedName<&LinkOptions::wanted>},
    {"--require-defined", Either, "NAME", "", addLinkedName<&LinkOptions::required>},
    {"--gc-sections", Flag, "", "", [](LinkerReading& reading, OptionValue) { reading.options.dropsUnreachable = true; }},
    {"--no-gc-sections", Flag, "", "", [](LinkerReading& reading, OptionValue) { reading.options.dropsUnreachable = false; }},
    {"--whole-archive", Flag, "", "", setField<&LinkerReading::takesWholeArchives>},
    {"--no-whole-archive", Flag, "", "", setField<&LinkerReading::takesWholeArchives, false>},
    {"--fatal-warnings", Flag, "", "", setField<&LinkerArguments::warningsAreErrors>},
    {"--no-fatal-warnings", Flag, "", "", setField<&LinkerArguments::warningsAreErrors, false>},
    {"--version -v -V", Flag, "", "", setField<&LinkerArguments::asksForVersion>},

    // These hold anyway: all archives are one group, nothing is shared, and there is no machine code to tune.
    {"--start-group --end-group -( -) --as-needed --no-as-needed --no-undefined --allow-shlib-undefined -Bstatic -Bdynamic "
     "--static --export-dynamic -E --relax --no-relax --no-warn-rwx-segments --no-wchar-size-warning --no-enum-size-warning "
     "--warn-common --check-sections --nmagic -n -s -S --strip-all --strip-debug -O0 -O1 -O2", Flag, "", "", ignoreOption},
    {"--build-id --sort-common --sort-section= --hash-style=", Whole, "", "", ignoreOption},
    {"--rpath --rpath-link", Either, "FOLDER", "", ignoreOption},

    {"-T --script --section-start", Either, "VALUE", "", ignorePlacement},
    {"-e --entry", Either, "NAME", "", ignoreEntry},
    {"--Map --dependency-file", Either, "FILE", "", ignoreReport},
    {"-M --print-map --cref --print-memory-usage --print-gc-sections --verbose -t --trace --stats", Flag, "", "", ignoreReport},
    {"--allow-multiple-definition --warn-unresolved-symbols --unresolved-symbols=", Whole, "", "", ignoreLeniency},
    {"-z", Either, "KEYWORD", "", readKeyword},
  });
  // clang-format on
  static constexpr std::array groups{OptionGroupFor<LinkerReading>{"", rows}};
  return groups;
}

/// To ld, a long option may have one dash or two.
void applyLinkerOption(LinkerReading& reading, ArgumentQueue& rest) {
  const std::string word = reading.word;
  const auto asWritten = findOption(linkerOptionTable(), word);
  const auto asLong = findOption(linkerOptionTable(), "-" + word);
  if (asLong.length > asWritten.length) return asLong.apply(reading, "-" + word, rest);
  if (asWritten) return asWritten.apply(reading, word, rest);
  throw Error(fmt::format("the linker for portable models has no option '{}'", word));
}

}  // namespace

LinkerArguments LinkerArguments::read(std::span<const std::string> words) {
  constexpr std::string_view listPrefix = "-Wl,";
  std::vector<std::string> split;
  for (const std::string& word : words) {
    const bool isList = word.starts_with(listPrefix);
    for (std::string& item : isList ? splitAt(',', word.substr(listPrefix.size())) : std::vector{word})
      split.push_back(std::move(item));
  }
  LinkerReading reading;
  for (ArgumentQueue rest(split); !rest.empty();) {
    reading.word = rest.take();
    if (isOption(reading.word)) {
      applyLinkerOption(reading, rest);
    } else {
      reading.archives.push_back({reading.word, reading.takesWholeArchives});
    }
  }
  findLibraries(reading);
  return std::move(static_cast<LinkerArguments&>(reading));
}

}  // namespace cem
