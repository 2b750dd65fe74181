// Reads the command line of `cc`. An option is looked up in two tables: the rows of rows/, and those of
// cem's own rows that are shared.

#include "frontend/driver/cc/cc_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdlib>

#include "frontend/driver/cc/cc_features.h"
#include "frontend/driver/cc/cc_target.h"
#include "frontend/driver/cc/portable/portable_cc.h"
#include "frontend/driver/cc/rows/rows.h"
#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/native/native.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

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

template <class Target>
void applyMatch(const OptionMatch<Target>& match, Target& target, const std::string& word,
                ArgumentQueue& rest) {
  const std::string value = match.takeValue(word, rest);
  if (value.empty() && match.row->form == OptionForm::Either) refuseMissingValue(word, {});
  match.row->apply(target, value);
}

/// Where cem-cc's own row and a shared one match equally well, its own wins.
void applyCcOption(CcReading& reading, const std::string& word) {
  const auto own = findOption(ccOptionGroups(), word);
  const auto shared = findOption(optionGroups(), word, OptionScope::Shared);
  if (reading.isPortable && applyPortableOption(reading, word, std::max(own.length, shared.length))) return;
  if (shared.length > own.length) {
    keepRunOption(reading, shared, word);
    return applyMatch(shared, reading.pending, word, reading.rest);
  }
  if (!own) refuseOption(word, ccOptionGroups());
  applyMatch(own, reading, word, reading.rest);
}

/// As for `cc`, a file with an unknown suffix is for the linker.
CcItem itemFor(const std::string& path) {
  const std::string suffix = path.substr(std::min(path.rfind('.'), path.size()));
  if (suffix == ".i") return {ItemKind::Preprocessed, {path}};
  if (suffix == ".s") return {ItemKind::Assembly, {path}};
  if (suffix == ".S" || suffix == ".sx") return {ItemKind::AssemblyWithMacros, {path}};
  for (const std::string_view foreign : {".cc", ".cpp", ".cxx", ".C", ".m"}) {
    if (suffix == foreign) throw Error(fmt::format("'{}' is not C", path));
  }
  for (const std::string_view known : {".c", ".h", ".e", ".k", ".scexp", ".sclp"}) {
    if (suffix == known) return {ItemKind::Source, {path, languageOfPath(path)}};
  }
  return {path == "-" ? ItemKind::Source : ItemKind::LinkerFile, {path}};
}

/// An empty item stands for the current folder.
void addFoldersOfVariable(const char* name, std::vector<std::string>& folders) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == '\0') return;
  if (fmt::format(":{}:", value).find("::") != std::string::npos) folders.emplace_back(".");
  std::ranges::copy(splitAt(':', value), std::back_inserter(folders));
}

/// The variables that GCC reads. LIBRARY_PATH and SOURCE_DATE_EPOCH are read where they are needed.
void readEnvironment(CcReading& reading) {
  addFoldersOfVariable("CPATH", reading.pending.includeFolders);
  addFoldersOfVariable("C_INCLUDE_PATH", reading.pending.systemFolders);
  addFoldersOfVariable("COMPILER_PATH", reading.link.programFolders);
  const char* request = std::getenv("DEPENDENCIES_OUTPUT");
  if (request == nullptr || reading.dependencies.areWanted) return;
  const std::vector<std::string> words = splitAt(' ', request);
  if (words.empty()) return;
  reading.dependencies = {.areWanted = true,
                          .listSystemHeaders = false,
                          .path = words[0],
                          .targets = {words.begin() + 1, words.end()}};
}

/// Only a native target's back end takes requests.
void dropRequests(CcReading& reading) {
  using enum em::Request;
  static constexpr auto visible =
      std::to_array<std::pair<em::Request, std::string_view>>({{StackProtector, "-fstack-protector"},
                                                               {OverflowTraps, "-ftrapv"},
                                                               {Instrumentation, "-finstrument-functions"}});
  for (const auto& [request, option] : visible) {
    if (reading.compiler.requests.has(request)) ignoreWithWarning(reading, option);
  }
  reading.compiler.requests = {};
}

void settleCompiler(CcReading& reading) {
  readEnvironment(reading);
  noticeTarget(reading);
  Options& compiler = reading.compiler = settleOptions(std::move(reading.pending));
  reading.isPortable = !compiler.model.machine().isNative();
  if (reading.isPortable) {
    settlePortable(reading);
  } else if (compiler.check) {
    throw Error("'--check' needs a portable model, such as -mem48");
  }
  settleTarget(reading);
  // These come first, so that the user's -D and -U have the last word.
  std::vector<MacroOption>& macros = compiler.macros;
  if (reading.placement != "-fno-pic")
    macros.insert(macros.begin(), {{.text = "__PIC__=2"}, {.text = "__pic__=2"}});
  if (reading.placement == "-fPIE")
    macros.insert(macros.begin(), {{.text = "__PIE__=2"}, {.text = "__pie__=2"}});
  if (compiler.model.machine().isNative()) {
    announceCodeOptions(compiler, reading.level.back());
  } else {
    dropRequests(reading);
  }
  reading.link.sysroot = compiler.sysroot;
  reading.link.platform = &compiler.model.machine().platform;
  compiler.dialect.gnuInline |= reading.hasGnuInline;
  if (!reading.lateFolders.empty()) {
    compiler.systemFolders = preprocessorOptions(compiler).systemFolders;
    compiler.standardIncludes = false;
    std::ranges::copy(reading.lateFolders, std::back_inserter(compiler.systemFolders));
  }
  for (CcItem& item : reading.items) {
    if (reading.isPreprocessed && item.kind == ItemKind::Source) item.kind = ItemKind::Preprocessed;
    if (item.kind != ItemKind::LinkerOption) compiler.inputs.push_back(item.input);
  }
  announceFeatures(reading);
  reading.generatorArguments.insert(reading.generatorArguments.end(), {reading.level, reading.placement});
}

}  // namespace

std::string CcOptions::describe() {
  return "Usage: cem-cc [options] file...\nCompiles and links C, with the options of cc.\n" +
         OptionHelp()
             .add(ccOptionGroups())
             .add(portableOptionGroups())
             .add(optionGroups(), OptionScope::Shared)
             .text();
}

CcOptions CcOptions::parse(std::span<const std::string> arguments) {
  constexpr int mostResponseFiles = 2000;
  CcReading reading;
  reading.rest = ArgumentQueue(arguments);
  reading.pending.selectModel("host");
  if (const std::string triple = targetInProgramName(program_invocation_short_name); !triple.empty())
    nameTarget(reading.pending, triple);
  noticePortableModel(reading, arguments);
  for (int responseFiles = 0; !reading.rest.empty();) {
    const std::string word = reading.rest.take();
    if (word.starts_with('@')) {
      if (++responseFiles > mostResponseFiles) throw Error(fmt::format("'{}' includes itself", word));
      const std::vector<std::string> words = splitResponseFile(readBytes(word.substr(1)));
      noticePortableModel(reading, words);
      reading.rest.insert(words);
    } else if (isOption(word)) {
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
