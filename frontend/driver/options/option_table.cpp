#include "frontend/driver/options/option_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <thread>

#include "utils/support/error.h"

namespace cem {
namespace {

using Value = std::string_view;
using enum OptionForm;

template <auto Field, auto Setting = true>
void set(PendingOptions& options, Value /*value*/) {
  options.*Field = Setting;
}

template <auto Field, bool Setting>
void setInModel(PendingOptions& options, Value /*value*/) {
  options.model.*Field = Setting;
}

template <auto Field>
void store(PendingOptions& options, Value value) {
  options.*Field = value;
}

template <auto Field>
void append(PendingOptions& options, Value value) {
  (options.*Field).emplace_back(value);
}

template <char Letter>
void setDebugFlag(PendingOptions& options, Value /*value*/) {
  options.debugFlags += Letter;
}

void ignore(PendingOptions& /*options*/, Value /*value*/) {}

template <class Meaning>
struct Choice {
  std::string_view word;
  Meaning meaning;
};

template <class Meaning, std::size_t Count>
Meaning choose(Value option, Value word, const std::array<Choice<Meaning>, Count>& choices) {
  std::string words;
  for (const Choice<Meaning>& choice : choices) {
    if (choice.word == word) return choice.meaning;
    words += fmt::format("{}{}", words.empty() ? "" : ", ", choice.word);
  }
  throw Error(fmt::format("unknown value '{}' for '{}'; it takes {}", word, option, words));
}

std::uint32_t positiveNumber(Value option, Value digits) {
  std::uint32_t number = 0;
  const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), number);
  if (failure != std::errc() || end != digits.end() || number == 0) {
    throw Error(fmt::format("'{}' needs a positive number, not '{}'", option, digits));
  }
  return number;
}

void chooseEmit(PendingOptions& options, Value word) {
  static constexpr auto kinds = std::to_array<Choice<Emit>>({{"em", Emit::Em},
                                                             {"compact", Emit::Compact},
                                                             {"llvm", Emit::Llvm},
                                                             {"asm", Emit::Asm},
                                                             {"obj", Emit::Object},
                                                             {"exe", Emit::Executable},
                                                             {"c", Emit::C},
                                                             {"ast", Emit::Ast},
                                                             {"tokens", Emit::Tokens},
                                                             {"layout", Emit::Layout}});
  options.emit = choose("--emit", word, kinds);
  options.hasEmit = true;
}

void chooseLanguage(PendingOptions& options, Value word) {
  static constexpr auto languages =
      std::to_array<Choice<std::optional<Language>>>({{"c", Language::C},
                                                      {"em", Language::Em},
                                                      {"scexp", Language::Scexp},
                                                      {"sclp", Language::Sclp},
                                                      {"ast", Language::Ast},
                                                      {"sexp", Language::Sexp},
                                                      {"none", std::nullopt}});
  options.language = choose("-x", word, languages);
}

void chooseOptimisation(PendingOptions& options, Value word) {
  static constexpr auto levels =
      std::to_array<Choice<unsigned>>({{"0", 0}, {"1", 1}, {"2", 2}, {"3", 3}, {"s", 1}, {"z", 1}});
  options.optimisation = word.empty() ? 1 : choose("-O", word, levels);
  options.optimiseSize = word == "s" || word == "z";
}

void chooseDialect(PendingOptions& options, Value name) {
  const std::optional<Dialect> dialect = Dialect::named(name);
  if (!dialect) {
    throw Error(fmt::format(
        "unknown dialect '{}'; '-std=' takes c89, c99, c11, c17, their gnu forms, and cem", name));
  }
  options.dialect = *dialect;
}

void preprocessOnly(PendingOptions& options, Value /*value*/) {
  if (options.emit != Emit::Macros) options.emit = Emit::Preprocessed;
}

void setOutputPath(PendingOptions& options, Value path) {
  if (path.empty()) throw Error("the file name after '-o' is empty");
  options.outputPath = path;
}

void setJobs(PendingOptions& options, Value count) {
  options.jobs =
      count.empty() ? std::max(std::thread::hardware_concurrency(), 1U) : positiveNumber("-j", count);
}

void addIncludeFolder(PendingOptions& options, Value folder) {
  if (folder.empty()) {
    options.standardIncludes = false;
  } else {
    options.includeFolders.emplace_back(folder);
  }
}

void addComparedModels(PendingOptions& options, Value names) {
  for (std::size_t start = 0; start <= names.size();) {
    const std::size_t end = std::min(names.find(',', start), names.size());
    options.comparedModels.emplace_back(names.substr(start, end - start));
    start = end + 1;
  }
}

// clang-format off

constexpr auto generalRows = std::to_array<OptionRow>({
  {"-o", Either, "FILE", "write to FILE; '-' is standard output, '.k' compact EM", setOutputPath},
  {"--emit", Either, "KIND", "em, compact, llvm, asm, obj, exe, c, ast, tokens, layout", chooseEmit},
  {"-x", Either, "LANGUAGE", "c, em, scexp, sclp, ast, sexp; 'none' goes by suffix", chooseLanguage},
  {"-fsyntax-only", Flag, "", "check the input and write nothing", set<&Options::emit, Emit::Nothing>},
  {"-c", Flag, "", "compile without linking, which is the default", ignore},
  {"-j", Optional, "N", "compile N files at once; alone, one for each processor", setJobs},
  {"-T", Either, "FOLDER", "accepted; cem keeps its temporary files in memory", store<&Options::temporaryFolder>},
  {"--system-headers", Flag, "", "show their declarations in --emit=ast, c and layout",
   set<&Options::showSystemDeclarations>},
  {"--help", Flag, "", "show this list", set<&Options::query, Query::Help>},
  {"-h", Flag, "", "", set<&Options::query, Query::Help>},
  {"--version", Flag, "", "show the version", set<&Options::query, Query::Version>},
});

constexpr auto machineRows = std::to_array<OptionRow>({
  {"-m", Either, "NAME", "compile for a named model (default: em44)",
   [](PendingOptions& options, Value name) { options.selectModel(name); }},
  {"--list-models", Flag, "", "show the named models", set<&Options::query, Query::Models>},
  {"-V", Joined, "SIZES", "adjust sizes and alignments, as in -Vi2.2p4.2",
   [](PendingOptions& options, Value sizes) { options.model.applySizes(sizes); }},
  {"-fbit-fields=", Joined, "RULE", "left, right, sysv or arm",
   [](PendingOptions& options, Value rule) { options.model.applyBitFieldRule(rule); }},
  {"-fsigned-char", Flag, "", "plain char is signed", setInModel<&DataModel::charIsSigned, true>},
  {"-funsigned-char", Flag, "", "plain char is unsigned", setInModel<&DataModel::charIsSigned, false>},
  {"-funsigned-wchar", Flag, "", "wchar_t is unsigned", setInModel<&DataModel::wideCharIsSigned, false>},
  {"-fbig-endian", Flag, "", "the most significant byte comes first", setInModel<&DataModel::isBigEndian, true>},
});

constexpr auto languageRows = std::to_array<OptionRow>({
  {"-std=", Joined, "DIALECT", "gnu17 (default), c89, c99, c11, c17, gnu89, ..., cem", chooseDialect},
  {"--std", Either, "", "", chooseDialect},
  {"-ansi", Flag, "", "", [](PendingOptions& options, Value) { chooseDialect(options, "c89"); }},
  {"-R", Flag, "", "-std=cem, warning of what the C of 1978 lacks", set<&PendingOptions::isRestricted>},
  {"-M", Joined, "N", "only the first N letters of a name are significant",
   [](PendingOptions& options, Value count) { options.significantLetters = positiveNumber("-M", count); }},
  {"-fwrapv", Flag, "", "signed arithmetic wraps, also on the host", set<&Options::wrapping>},
  {"-fno-wrapv", Flag, "", "", set<&Options::wrapping, false>},
  {"-fcommon", Flag, "", "merge tentative definitions (default, but for the host)", set<&Options::commonSymbols>},
  {"-fno-common", Flag, "", "a tentative definition is a definition", set<&Options::commonSymbols, false>},
  {"-fno-strict-aliasing", Flag, "", "", ignore},
});

constexpr auto preprocessorRows = std::to_array<OptionRow>({
  {"-E", Flag, "", "only preprocess, to standard output", preprocessOnly},
  {"-P", Flag, "", "like -E, without line markers",
   [](PendingOptions& options, Value) { preprocessOnly(options, {}); options.lineMarkers = false; }},
  {"-C", Flag, "", "like -E, keeping comments",
   [](PendingOptions& options, Value) { preprocessOnly(options, {}); options.keepComments = true; }},
  {"-dM", Flag, "", "list the macros that are defined at the end", set<&Options::emit, Emit::Macros>},
  {"-D", Either, "NAME[=TEXT]", "define a macro, as 1 if there is no text",
   [](PendingOptions& options, Value text) { options.macros.push_back({std::string(text), false}); }},
  {"-U", Either, "NAME", "undefine a macro",
   [](PendingOptions& options, Value name) { options.macros.push_back({std::string(name), true}); }},
  {"-I", Either, "FOLDER", "search FOLDER for headers; a bare -I is -nostdinc", addIncludeFolder},
  {"-iquote", Either, "FOLDER", "search FOLDER for #include \"...\" only", append<&Options::quoteFolders>},
  {"-isystem", Either, "FOLDER", "search FOLDER for system headers", append<&Options::systemFolders>},
  {"-include", Either, "FILE", "read FILE before each input", append<&Options::forcedIncludes>},
  {"-nostdinc", Flag, "", "forget the standard header folders", set<&Options::standardIncludes, false>},
});

constexpr auto addDiagnosticOption = append<&Options::diagnosticOptions>;

constexpr auto messageRows = std::to_array<OptionRow>({
  {"-w", Flag, "", "give no warnings", addDiagnosticOption},
  {"-Wall", Flag, "", "also warn of likely mistakes", addDiagnosticOption},
  {"-W", Whole, "[no-]NAME", "turn a warning on or off, as in -Wportability", addDiagnosticOption},
  {"-Werror", Whole, "[=NAME]", "make all warnings errors, or one", addDiagnosticOption},
  {"-pedantic", Flag, "", "warn of what the chosen standard lacks",
   [](PendingOptions& options, Value) { addDiagnosticOption(options, "-Wpedantic"); }},
  {"-pedantic-errors", Flag, "", "make those warnings errors",
   [](PendingOptions& options, Value) { addDiagnosticOption(options, "-Werror=pedantic"); }},
  {"-ferror-limit=", Whole, "N", "stop after N errors; 0 means never", addDiagnosticOption},
  {"-fmax-errors=", Whole, "", "", addDiagnosticOption},
  {"-fdiagnostics-color", Whole, "[=WHEN]", "always, never or auto", addDiagnosticOption},
  {"-fcolor-diagnostics", Flag, "", "", addDiagnosticOption},
  {"-fno-color-diagnostics", Flag, "", "", addDiagnosticOption},
});

constexpr auto codeRows = std::to_array<OptionRow>({
  {"-O", Optional, "LEVEL", "0 (default), 1, 2, 3 or s; alone, 1", chooseOptimisation},
  {"--verify", Flag, "", "verify the EM before writing it", set<&Options::verify>},
  {"-n", Flag, "", "write no register messages", set<&Options::registerMessages, false>},
  {"-p", Flag, "", "track the source line with 'fil' and 'lin'", set<&Options::lineInstructions>},
  {"-g", Flag, "", "add information for debuggers", set<&Options::debugInformation>},
  {"-g0", Flag, "", "", set<&Options::debugInformation, false>},
  {"-g3", Flag, "", "", set<&Options::debugInformation>},
  {"-fPIC", Flag, "", "make position-independent native code", set<&Options::positionIndependent>},
  {"-fpic", Flag, "", "", set<&Options::positionIndependent>},
  {"-l", Either, "NAME", "link a library of the host",
   [](PendingOptions& options, Value name) { options.linkerArguments.push_back(fmt::format("-l{}", name)); }},
  {"-L", Either, "FOLDER", "search FOLDER for such libraries",
   [](PendingOptions& options, Value path) { options.linkerArguments.push_back(fmt::format("-L{}", path)); }},
  {"-Wl,", Whole, "OPTIONS", "pass options to the host's linker", append<&Options::linkerArguments>},
});

constexpr auto runningRows = std::to_array<OptionRow>({
  {"--run", Flag, "", "link with the C library and run; arguments follow '--'", set<&Options::run>},
  {"--native", Flag, "", "run through LLVM, as -mhost always does", set<&Options::native>},
  {"--check", Flag, "", "stop at undefined behaviour", set<&Options::check>},
  {"--compare", Either, "A,B,...", "run, or lay out, under each model and show differences", addComparedModels},
  {"--timeout", Either, "SECONDS", "processor time for each run of --compare (default: 10)",
   [](PendingOptions& options, Value seconds) { options.timeLimit = positiveNumber("--timeout", seconds); }},
  {"--json", Flag, "", "give layouts as JSON", set<&Options::json>},
});

constexpr auto debugRows = std::to_array<OptionRow>({
  {"--d", Flag, "", "a line 'DFA: caller: callee' for each call", setDebugFlag<'d'>},
  {"--f", Flag, "", "all names, with macros and reserved words", setDebugFlag<'f'>},
  {"--h", Flag, "", "statistics of the hash table", setDebugFlag<'h'>},
  {"--i", Flag, "", "the included files", setDebugFlag<'i'>},
  {"--m", Flag, "", "statistics of memory", setDebugFlag<'m'>},
  {"--t", Flag, "", "the declared names", setDebugFlag<'t'>},
  {"--u", Flag, "", "with --f or --t, also what is predefined", setDebugFlag<'u'>},
  {"--x", Flag, "", "the tree of each expression", setDebugFlag<'x'>},
});

constexpr auto addSclpSwitch = append<&Options::sclpSwitches>;

constexpr auto sclpRows = std::to_array<OptionRow>({
  {"--sa-", Whole, "STAGE", "stop after scan, parse or ast", addSclpSwitch},
  {"--show-", Whole, "RESULT", "write tokens, ast or symtab; -d sends it to the screen", addSclpSwitch},
  {"--gen-", Whole, "", "", addSclpSwitch},
  {"--suppress-", Whole, "", "", addSclpSwitch},
  {"--single-stmt-bb", Flag, "", "", addSclpSwitch},
  {"--demo", Flag, "", "", addSclpSwitch},
  {"-sa-", Whole, "", "", addSclpSwitch},
  {"-show-", Whole, "", "", addSclpSwitch},
  {"-gen-", Whole, "", "", addSclpSwitch},
  {"-suppress-", Whole, "", "", addSclpSwitch},
  {"-single-stmt-bb", Flag, "", "", addSclpSwitch},
  {"-demo", Flag, "", "", addSclpSwitch},
  {"-d", Flag, "", "", addSclpSwitch},
  {"-e", Flag, "", "", addSclpSwitch},
  {"-s", Flag, "", "", addSclpSwitch},
});

constexpr auto groups = std::to_array<OptionGroup>({
  {"Input and output", generalRows},
  {"The machine", machineRows},
  {"The language", languageRows},
  {"Preprocessing", preprocessorRows},
  {"Messages", messageRows},
  {"Code", codeRows},
  {"Running and comparing", runningRows},
  {"Looking inside", debugRows},
  {"For sclp programs", sclpRows},
});

// clang-format on

}  // namespace

std::span<const OptionGroup> optionGroups() { return groups; }

}  // namespace cem
