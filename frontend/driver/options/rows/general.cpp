// What cem reads, and what it makes of it.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <thread>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

void chooseEmit(PendingOptions& options, OptionValue word) {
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

void chooseLanguage(PendingOptions& options, OptionValue word) {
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

void setOutputPath(PendingOptions& options, OptionValue path) {
  if (path.empty()) throw Error("the file name after '-o' is empty");
  options.outputPath = path;
}

void setJobs(PendingOptions& options, OptionValue count) {
  options.jobs =
      count.empty() ? std::max(std::thread::hardware_concurrency(), 1U) : positiveNumber("-j", count);
}

bool isJobCount(const std::string& word) { return word.find_first_not_of("0123456789") == std::string::npos; }

}  // namespace

OptionGroup generalOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"-o", Either, "FILE", "write to FILE; '-' is standard output", setOutputPath},
    {"--emit", Either, "KIND", "em, compact, llvm, asm, obj, exe, c, ast, tokens, layout", chooseEmit, Own},
    {"-x", Either, "LANGUAGE", "c, em, scexp, sclp, ast, sexp; 'none' goes by suffix", chooseLanguage, Own},
    {"-fsyntax-only", Flag, "", "check the input and write nothing", setField<&Options::emit, Emit::Nothing>, Own},
    {"-c", Flag, "", "compile without linking, which is the default", ignoreOption, Own},
    {"-j", Optional, "N", "compile N files at once; alone, one for each processor", setJobs, Shared, isJobCount},
    {"-T", Either, "FOLDER", "accepted; cem keeps its temporary files in memory", storeValue<&Options::temporaryFolder>, Own},
    {"--system-headers", Flag, "", "show their declarations in --emit=ast, c and layout",
     setField<&Options::showSystemDeclarations>, Own},
    {"--help", Flag, "", "show this list", setField<&Options::query, Query::Help>, Own},
    {"-h", Flag, "", "", setField<&Options::query, Query::Help>, Own},
    {"--version", Flag, "", "show the version", setField<&Options::query, Query::Version>, Own},
  });
  // clang-format on
  return {"Input and output", rows};
}

}  // namespace cem
