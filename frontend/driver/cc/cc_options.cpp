// Reads the command line of `cc`. What cem has under the same name is left to cem's own reader.
#include "frontend/driver/cc/cc_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdio>

#include "frontend/driver/compilation/installation.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"
#include "utils/support/warning_settings.h"

namespace cem {
namespace {

using ItemKind = CcItem::Kind;

/// Splits the text of an `@file` at white space, with the quotes and backslashes of GCC.
std::vector<std::string> splitResponseFile(std::string_view text) {
  std::vector<std::string> words;
  bool isInWord = false;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char character = text[at];
    if (quote == 0 && std::isspace(static_cast<unsigned char>(character)) != 0) {
      isInWord = false;
      continue;
    }
    if (!std::exchange(isInWord, true)) words.emplace_back();
    if (character == '\\' && at + 1 < text.size()) {
      words.back() += text[++at];
    } else if (quote == 0 ? character == '"' || character == '\'' : character == quote) {
      quote = quote == 0 ? character : '\0';
    } else {
      words.back() += character;
    }
  }
  return words;
}

/// The options so far, and what only the reading needs.
struct CcReading : CcOptions {
  void insert(const std::vector<std::string>& words) {
    rest.insert(rest.end(), words.rbegin(), words.rend());
  }
  std::string take() {
    std::string word = std::move(rest.back());
    rest.pop_back();
    return word;
  }

  std::vector<std::string> rest;  ///< The last comes first.
  std::vector<std::string> compilerArguments{"-mhost"};
  std::vector<std::string> lateFolders;
  std::optional<CcItem> language;  ///< What `-x` says the next files are.
  std::string level = "-O0";
  std::string placement = "-fPIE";
  bool describesSource = false;
  bool hasGnuInline = false;
};

struct CcArgument {
  std::string name;
  std::string value;
  [[nodiscard]] std::string whole() const { return name + value; }
};

enum class CcForm : std::uint8_t {
  Exact,
  Prefix,  ///< The rest of the word is the value.
  Valued,  ///< The rest of the word, or else the next word.
};

struct CcRow {
  CcForm form;
  std::string_view names;  ///< With spaces between them.
  void (*apply)(CcReading&, const CcArgument&);
};

void toCompiler(CcReading& reading, const CcArgument& argument) {
  reading.compilerArguments.push_back(argument.whole());
}
void toGenerator(CcReading& reading, const CcArgument& argument) {
  reading.generatorArguments.push_back(argument.whole());
}
void toLinker(CcReading& reading, const std::string& word) {
  reading.items.push_back({ItemKind::LinkerOption, {word}});
}
void wholeToLinker(CcReading& reading, const CcArgument& argument) { toLinker(reading, argument.whole()); }
void pairToLinker(CcReading& reading, const CcArgument& argument) {
  toLinker(reading, argument.name);
  toLinker(reading, argument.value);
}
void harmless(CcReading& /*reading*/, const CcArgument& /*argument*/) {}
void unsupported(CcReading& /*reading*/, const CcArgument& argument) {
  throw Error(fmt::format("the option '{}' is not supported", argument.whole()));
}

template <CcStage Stage>
void stopAt(CcReading& reading, const CcArgument& /*argument*/) {
  reading.stage = std::min(reading.stage, Stage);
}

template <NativeLink::Kind Kind>
void linkAs(CcReading& reading, const CcArgument& /*argument*/) {
  NativeLink::Kind& kind = reading.link.kind;
  const bool yields = Kind <= NativeLink::Kind::Fixed && kind > NativeLink::Kind::Fixed;
  if (!yields) kind = Kind;
}

void wantDependencies(CcReading& reading, const CcArgument& argument) {
  reading.dependencies.areWanted = true;
  reading.dependencies.listSystemHeaders = !argument.name.starts_with("-MM");
  reading.dependencies.areTheOutput = !argument.name.ends_with('D');
  if (reading.dependencies.areTheOutput) reading.stage = CcStage::Preprocess;
}

/// To the preprocessor itself, `-MD` is followed by its file.
void passToPreprocessor(CcReading& reading, const CcArgument& argument) {
  std::vector<std::string> words = splitAt(',', argument.value);
  if (words.size() > 1 && (words[0] == "-MD" || words[0] == "-MMD")) words.insert(words.begin() + 1, "-MF");
  reading.insert(words);
}

/// Warnings that only other compilers know are no error.
void chooseWarning(CcReading& reading, const CcArgument& argument) {
  if (WarningSettings().applyOption(argument.whole())) toCompiler(reading, argument);
}

void chooseLevel(CcReading& reading, const CcArgument& argument) {
  const std::string& level = argument.value;
  if (level.empty() || level == "g") {
    reading.level = "-O1";
  } else if (level.size() == 1 && std::string_view("0123sz").find(level) != std::string_view::npos) {
    reading.level = argument.whole();
  } else if (level == "fast" || level.find_first_not_of("0123456789") == std::string::npos) {
    reading.level = "-O3";
  } else {
    unsupported(reading, argument);
  }
}

void chooseStandard(CcReading& reading, const CcArgument& argument) {
  constexpr auto synonyms =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"iso9899:199409", "c89"},
                                                                    {"iso9899:19", "c"},
                                                                    {"iso9899:20", "c"},
                                                                    {"90", "89"},
                                                                    {"9x", "99"},
                                                                    {"1x", "11"},
                                                                    {"18", "17"}});
  std::string name = argument.value;
  for (const auto& [spelling, meaning] : synonyms) {
    if (const std::size_t at = name.find(spelling); at != std::string::npos)
      name.replace(at, spelling.size(), meaning);
  }
  reading.compilerArguments.push_back("-std=" + name);
}

/// cem copies a source's bytes, takes them for UTF-8, and makes UTF-32 of wide strings.
void checkCharacterSet(CcReading& /*reading*/, const CcArgument& argument) {
  std::string name;
  for (const unsigned char character : argument.value) {
    if (character != '-') name += static_cast<char>(std::tolower(character));
  }
  const bool isOwn = argument.name.starts_with("-fwide") ? name == "utf32" || name == "utf32le"
                                                         : name == "utf8" || name.ends_with("ascii");
  if (isOwn) return;
  fmt::print(stderr, "cem-cc: warning: '{}' is ignored, so characters outside ASCII will differ\n",
             argument.whole());
}

void chooseCcLanguage(CcReading& reading, const CcArgument& argument) {
  const std::string& name = argument.value;
  if (name == "none") {
    reading.language.reset();
  } else if (name == "c" || name == "cpp-output") {
    reading.language = {name == "c" ? ItemKind::Source : ItemKind::Preprocessed, {}};
  } else if (name == "assembler" || name == "assembler-with-cpp") {
    reading.language = {name == "assembler" ? ItemKind::Assembly : ItemKind::AssemblyWithMacros, {}};
  } else if (name == "em" || name == "scexp" || name == "sclp") {
    reading.language = {ItemKind::Source, {"", languageOfPath(name == "em" ? ".e" : "." + name)}};
  } else {
    throw Error(fmt::format("the language '{}' is not supported", name));
  }
}

// clang-format off
using Reading = CcReading&;
using Argument = const CcArgument&;

/// The longest name that matches wins.
constexpr auto ccRows = std::to_array<CcRow>({
  {CcForm::Exact, "-E", stopAt<CcStage::Preprocess>},
  {CcForm::Exact, "-fsyntax-only", stopAt<CcStage::Check>},
  {CcForm::Exact, "-S", stopAt<CcStage::Compile>},
  {CcForm::Exact, "-c", stopAt<CcStage::Assemble>},
  {CcForm::Valued, "-x", chooseCcLanguage},
  {CcForm::Exact, "--version --help -dumpversion -dumpfullversion -dumpmachine", [](Reading r, Argument a) { r.query = a.name; }},
  {CcForm::Prefix, "-print-", [](Reading r, Argument a) { r.query = a.whole(); }},
  {CcForm::Exact, "-v", [](Reading r, Argument) { r.link.isVerbose = true; }},

  {CcForm::Valued, "-o -D -U -I -iquote -isystem -include", toCompiler},
  {CcForm::Exact, "-P -C -dM -nostdinc -ansi -w -pedantic -pedantic-errors -fwrapv -fno-wrapv -fcommon -fno-common "
                  "-fsigned-char -funsigned-char -fcolor-diagnostics -fno-color-diagnostics", toCompiler},
  {CcForm::Prefix, "-fdiagnostics-color -fmax-errors= -ferror-limit= -j", toCompiler},
  {CcForm::Exact, "-fno-strict-overflow", [](Reading r, Argument) { r.insert({"-fwrapv"}); }},
  {CcForm::Exact, "-fno-signed-char", [](Reading r, Argument) { r.insert({"-funsigned-char"}); }},
  {CcForm::Exact, "-fno-unsigned-char", [](Reading r, Argument) { r.insert({"-fsigned-char"}); }},
  {CcForm::Exact, "-ffreestanding", [](Reading r, Argument) { r.insert({"-fno-builtin", "-U__STDC_HOSTED__", "-D__STDC_HOSTED__=0"}); }},
  {CcForm::Exact, "-fgnu89-inline -fno-gnu89-inline", [](Reading r, Argument a) { r.hasGnuInline = !a.name.starts_with("-fno-"); }},
  {CcForm::Prefix, "-finput-charset= -fexec-charset= -fwide-exec-charset=", checkCharacterSet},
  {CcForm::Exact, "-pthread", [](Reading r, Argument) { r.insert({"-D_REENTRANT", "-lpthread"}); }},
  {CcForm::Valued, "-idirafter", [](Reading r, Argument a) { r.lateFolders.push_back(a.value); }},
  {CcForm::Prefix, "-std= --std=", chooseStandard},
  {CcForm::Prefix, "-W", chooseWarning},
  {CcForm::Prefix, "-Wp,", passToPreprocessor},

  {CcForm::Exact, "-M -MM -MD -MMD", wantDependencies},
  {CcForm::Exact, "-MP", [](Reading r, Argument) { r.dependencies.addPhonyTargets = true; }},
  {CcForm::Valued, "-MF", [](Reading r, Argument a) { r.dependencies.path = a.value; }},
  {CcForm::Valued, "-MT", [](Reading r, Argument a) { r.dependencies.targets.push_back(a.value); }},
  {CcForm::Valued, "-MQ", [](Reading r, Argument a) { r.dependencies.targets.push_back(quotedForMake(a.value)); }},

  {CcForm::Prefix, "-O", chooseLevel},
  {CcForm::Prefix, "-g", [](Reading r, Argument a) { r.describesSource = a.value != "0"; }},
  {CcForm::Exact, "-fPIC -fpic", [](Reading r, Argument) { r.placement = "-fPIC"; }},
  {CcForm::Exact, "-fPIE -fpie", [](Reading r, Argument) { r.placement = "-fPIE"; }},
  {CcForm::Exact, "-fno-PIC -fno-pic -fno-PIE -fno-pie", [](Reading r, Argument) { r.placement = "-fno-pic"; }},
  {CcForm::Exact, "-fno-omit-frame-pointer -fno-stack-protector -ffunction-sections -fdata-sections "
                  "-fno-delete-null-pointer-checks", toGenerator},
  {CcForm::Prefix, "-march= -fvisibility=", toGenerator},
  {CcForm::Prefix, "-fno-builtin", [](Reading r, Argument) { r.generatorArguments.emplace_back("-fno-builtin"); }},
  {CcForm::Prefix, "-fstack-protector", [](Reading r, Argument a) { r.generatorArguments.push_back(a.name); }},
  {CcForm::Exact, "-msse -msse2 -msse3 -mssse3 -msse4.1 -msse4.2 -mavx -mavx2 -mbmi -mbmi2 -mfma -mlzcnt -mpopcnt -mcx16",
   [](Reading r, Argument a) { r.generatorArguments.push_back("-mattr=+" + a.name.substr(2)); }},
  {CcForm::Prefix, "-Wa,", [](Reading r, Argument a) { std::ranges::copy(splitAt(',', a.value), std::back_inserter(r.assemblerArguments)); }},
  {CcForm::Valued, "-Xassembler", [](Reading r, Argument a) { r.assemblerArguments.push_back(a.value); }},

  {CcForm::Valued, "-l -L", wholeToLinker},
  {CcForm::Prefix, "-Wl,", wholeToLinker},
  {CcForm::Exact, "-s", wholeToLinker},
  {CcForm::Valued, "-z -u -T", pairToLinker},
  {CcForm::Exact, "-e", [](Reading r, Argument) { r.insert({"-Xlinker", "-e", "-Xlinker"}); }},
  {CcForm::Valued, "-Xlinker", [](Reading r, Argument a) { toLinker(r, a.value); }},
  {CcForm::Exact, "-rdynamic", [](Reading r, Argument) { toLinker(r, "--export-dynamic"); }},
  {CcForm::Exact, "-pie", linkAs<NativeLink::Kind::Movable>},
  {CcForm::Exact, "-no-pie", linkAs<NativeLink::Kind::Fixed>},
  {CcForm::Exact, "-static", linkAs<NativeLink::Kind::Static>},
  {CcForm::Exact, "-static-pie", linkAs<NativeLink::Kind::StaticMovable>},
  {CcForm::Exact, "-shared", linkAs<NativeLink::Kind::Shared>},
  {CcForm::Exact, "-r", linkAs<NativeLink::Kind::Relocatable>},
  {CcForm::Exact, "-nostartfiles", [](Reading r, Argument) { r.link.addsStartFiles = false; }},
  {CcForm::Exact, "-nodefaultlibs", [](Reading r, Argument) { r.link.addsLibraries = false; }},
  {CcForm::Exact, "-nostdlib", [](Reading r, Argument) { r.insert({"-nostartfiles", "-nodefaultlibs"}); }},
  {CcForm::Prefix, "-fuse-ld=", [](Reading r, Argument a) { r.link.linker = "ld." + a.value; }},
  {CcForm::Valued, "-B", [](Reading r, Argument a) { r.link.programFolders.push_back(a.value); }},

  // Most -f options only tune an optimiser. These change what a program means or does.
  {CcForm::Prefix, "-f -mtune= -mno-omit-leaf-frame-pointer -momit-leaf-frame-pointer", harmless},
  {CcForm::Exact, "-m64 -mfpmath=sse -pipe -static-libgcc -shared-libgcc", harmless},
  {CcForm::Valued, "--param", harmless},
  {CcForm::Prefix, "-fshort- -fpack-struct -fsanitize= -fopenmp -fopenacc -ftrapv -fprofile-arcs -fprofile-generate "
                   "-ftest-coverage -finstrument-functions -funsigned-bitfields -fno-signed-bitfields -fms-extensions "
                   "-fplan9-extensions -fsingle-precision-constant -fleading-underscore -fpcc-struct-return "
                   "-fsplit-stack -fcall- -ffixed- -fsso-struct -fblocks -ftrivial-auto-var-init --coverage -pg -m32 -mx32 -undef",
   unsupported},
});
// clang-format on

void applyCcOption(CcReading& reading, const std::string& word) {
  const CcRow* best = nullptr;
  CcArgument argument;
  for (const CcRow& row : ccRows) {
    for (const std::string& name : splitAt(' ', row.names)) {
      const bool matches = row.form == CcForm::Exact ? word == name : word.starts_with(name);
      if (!matches || name.size() <= argument.name.size()) continue;
      best = &row;
      argument = {name, word.substr(name.size())};
    }
  }
  if (best == nullptr) throw Error(fmt::format("unknown option '{}'", word));
  if (best->form == CcForm::Valued && argument.value.empty()) {
    if (!reading.rest.empty()) argument.value = reading.take();
    if (argument.value.empty()) throw Error(fmt::format("'{}' needs a value", word));
  }
  best->apply(reading, argument);
}

/// As for `cc`, a file with an unknown suffix is for the linker.
CcItem itemFor(const std::string& path) {
  const std::string suffix = path.substr(std::min(path.rfind('.'), path.size()));
  if (suffix == ".i") return {ItemKind::Preprocessed, {path}};
  if (suffix == ".s") return {ItemKind::Assembly, {path}};
  if (suffix == ".S") return {ItemKind::AssemblyWithMacros, {path}};
  for (const std::string_view foreign : {".cc", ".cpp", ".cxx", ".C", ".m"}) {
    if (suffix == foreign) throw Error(fmt::format("'{}' is not C", path));
  }
  for (const std::string_view known : {".c", ".h", ".e", ".k", ".scexp", ".sclp"}) {
    if (suffix == known) return {ItemKind::Source, {path, languageOfPath(path)}};
  }
  return {path == "-" ? ItemKind::Source : ItemKind::LinkerFile, {path}};
}

void settleCompiler(CcReading& reading) {
  std::vector<std::string>& arguments = reading.compilerArguments;
  // These come first, so that the user's -D and -U have the last word.
  if (reading.placement != "-fno-pic") arguments.insert(arguments.begin(), {"-D__PIC__=2", "-D__pic__=2"});
  if (reading.placement == "-fPIE") arguments.insert(arguments.begin(), {"-D__PIE__=2", "-D__pie__=2"});
  if (reading.describesSource) arguments.emplace_back("-g");
  Options& compiler = reading.compiler = parseOptions(arguments);
  compiler.dialect.gnuInline |= reading.hasGnuInline;
  if (!reading.lateFolders.empty()) {
    if (std::exchange(compiler.standardIncludes, false)) {
      std::ranges::copy(standardIncludeFolders(compiler.model), std::back_inserter(compiler.systemFolders));
    }
    std::ranges::copy(reading.lateFolders, std::back_inserter(compiler.systemFolders));
  }
  for (const CcItem& item : reading.items) {
    if (item.kind != ItemKind::LinkerOption) compiler.inputs.push_back(item.input);
  }
  reading.generatorArguments.insert(reading.generatorArguments.end(), {reading.level, reading.placement});
}

}  // namespace

CcOptions CcOptions::parse(std::span<const std::string> arguments) {
  constexpr int mostResponseFiles = 2000;
  CcReading reading;
  reading.insert({arguments.begin(), arguments.end()});
  for (int responseFiles = 0; !reading.rest.empty();) {
    const std::string word = reading.take();
    if (word.starts_with('@')) {
      if (++responseFiles > mostResponseFiles) throw Error(fmt::format("'{}' includes itself", word));
      reading.insert(splitResponseFile(readBytes(word.substr(1))));
    } else if (word.size() > 1 && word.starts_with('-')) {
      applyCcOption(reading, word);
    } else {
      reading.items.push_back(reading.language ? *reading.language : itemFor(word));
      reading.items.back().input.path = word;
    }
  }
  settleCompiler(reading);
  return std::move(static_cast<CcOptions&>(reading));
}

}  // namespace cem
