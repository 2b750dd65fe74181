// `#include` suspends the lexer of the current file and starts another, and the end of a file resumes the one
// before. Predefined macros, `-D`, `-U` and `-include` need no machinery of their own: they are written out
// as directives, in two texts that are read ahead of the main file.

#include "preprocessor/file_stack.h"

#include <algorithm>
#include <cassert>

#include "preprocessor/preprocessor_limits.h"

namespace cem {
namespace {

/// The directives that the command line stands for.
std::string commandLineText(const PreprocessorOptions& options) {
  std::string text;
  for (const MacroOption& macro : options.macros) {
    const std::string_view line = std::string_view(macro.text).substr(0, macro.text.find('\n'));
    const std::size_t equals = line.find('=');
    const std::string_view body = equals == std::string_view::npos ? "1" : line.substr(equals + 1);
    // An empty comment keeps a final backslash from joining the next line to this one.
    text += macro.undefine ? fmt::format("#undef {}\n", line)
                           : fmt::format("#define {} {}{}\n", line.substr(0, equals), body,
                                         body.ends_with('\\') ? "/**/" : "");
  }
  for (const std::string& path : options.reading.macroFiles) text += fmt::format("#include \"{}\"\n", path);
  if (!options.reading.macroFiles.empty()) text += fmt::format("{}\n", endOfMacroFiles);
  for (const std::string& path : options.forcedIncludes) text += fmt::format("#include \"{}\"\n", path);
  return text;
}

}  // namespace

FileStack::FileStack(PreprocessorEnvironment& environment, const SourceFile& mainFile)
    : environment_(environment), lexer_(environment, mainFile.text, mainFile.start), headers_(environment) {
  const std::string_view text = headers_.withoutTrigraphs(mainFile.text);
  const bool isUnchanged =
      text.data() == mainFile.text.data() || environment.sources.writtenAt(mainFile.start) != mainFile.start;
  push(isUnchanged ? mainFile : environment.sources.addIncluded(mainFile.name, text, {}, false),
       {.path = mainFile.name});
  pushPreamble("<command line>", commandLineText(environment.options), false);
  pushPreamble("<built-in>", environment.options.predefines, true);
}

void FileStack::pushPreamble(std::string name, std::string_view text, bool isSystemHeader) {
  SourceManager& sources = environment_.sources;
  const SourceFile& source =
      sources.addIncluded(std::move(name), sources.texts().keep(text), {}, isSystemHeader);
  push(source, {.path = source.name, .isSystemHeader = isSystemHeader});
  current().isPreamble = true;
}

void FileStack::push(const SourceFile& source, const FoundHeader& header) {
  if (!files_.empty()) suspended_.push_back(lexer_);
  lexer_ = Lexer(environment_, source.text, source.start);
  files_.push_back({&source, header, lexer_.peek().loc, false, {}});
}

bool FileStack::enter(const FoundHeader& header, SourceLoc location) {
  if (!std::exchange(header.file->wasIncluded, true))
    includedFiles_.push_back({std::string(header.path), header.isSystemHeader});
  if (header.file->isExhausted()) return false;
  if (depth_ == includeDepthLimit) {
    environment_.diagnostics.fatal(
        location, "'#include' is nested deeper than the limit of {}; does '{}' include itself?",
        includeDepthLimit, header.path);
  }
  if (++inclusionCount_ > inclusionLimit)
    environment_.diagnostics.fatal(location, "more than the limit of {} headers are included",
                                   inclusionLimit);
  ++depth_;
  if (environment_.options.onInclude) environment_.options.onInclude(header.path, depth_);
  push(environment_.sources.addIncluded(std::string(header.path), header.file->content.text, location,
                                        header.isSystemHeader),
       header);
  return true;
}

bool FileStack::leave() {
  assert(files_.size() == suspended_.size() + 1);
  for (const OpenConditional& conditional : std::exchange(current().conditionals, {}))
    environment_.diagnostics.error(conditional.location, "unterminated conditional: no '#endif' closes it");
  if (suspended_.empty()) return false;
  if (!current().isPreamble) --depth_;
  files_.pop_back();
  lexer_ = suspended_.back();
  suspended_.pop_back();
  return true;
}

void FileStack::addDependency(const std::string& path) {
  if (std::ranges::count(includedFiles_, path, &IncludedFile::path) == 0)
    includedFiles_.push_back({path, false});
}

void FileStack::includeOnlyOnce(SourceLoc location) {
  if (depth_ == 0 && mainFile().name.ends_with(".c"))
    environment_.diagnostics.warning(Warning::Pragmas, location,
                                     "'#pragma once' has no use in the main file");
  // A header may include the main file again.
  HeaderFile* file = depth_ != 0 ? current().header.file : headers_.fileAt(mainFile().name, location);
  if (file != nullptr) file->isOnce = true;
}

}  // namespace cem
