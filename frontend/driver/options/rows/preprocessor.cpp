// Macros, the search for headers, and preprocessing alone.

#include <array>

#include "frontend/driver/options/rows/rows.h"

namespace cem {
namespace {

void preprocessOnly(PendingOptions& options, OptionValue /*value*/) {
  if (options.emit != Emit::Macros) options.emit = Emit::Preprocessed;
}

void addIncludeFolder(PendingOptions& options, OptionValue folder) {
  if (folder.empty()) {
    options.standardIncludes = false;
  } else {
    options.includeFolders.emplace_back(folder);
  }
}

/// A bare `-I` is one that comes last, or before an option or a file.
bool isIncludeFolder(const std::string& word) { return !word.starts_with('-') && !isRegularFile(word); }

}  // namespace

OptionGroup preprocessingOptions() {
  using enum OptionForm;
  using enum OptionScope;
  // clang-format off
  static constexpr auto rows = std::to_array<OptionRow>({
    {"-E", Flag, "", "only preprocess, to standard output", preprocessOnly, Own},
    {"-P", Flag, "", "preprocess without line markers",
     [](PendingOptions& options, OptionValue) { preprocessOnly(options, {}); options.lineMarkers = false; }},
    {"-C", Flag, "", "preprocess, and keep comments",
     [](PendingOptions& options, OptionValue) { preprocessOnly(options, {}); options.keepComments = true; }},
    {"-dM", Flag, "", "list the macros that are defined at the end", setField<&Options::emit, Emit::Macros>},
    {"-D", Either, "NAME[=TEXT]", "define a macro, as 1 if there is no text",
     [](PendingOptions& options, OptionValue text) { options.macros.push_back({std::string(text), false}); }},
    {"-U", Either, "NAME", "undefine a macro",
     [](PendingOptions& options, OptionValue name) { options.macros.push_back({std::string(name), true}); }},
    {"-I", Either, "FOLDER", "search FOLDER for headers; a bare -I is -nostdinc", addIncludeFolder, Own, isIncludeFolder},
    {"-iquote", Either, "FOLDER", "search FOLDER for #include \"...\" only", appendValue<&Options::quoteFolders>},
    {"--embed-dir=", Joined, "FOLDER", "search FOLDER for #embed", appendValue<&Options::embedFolders>},
    {"-isystem", Either, "FOLDER", "search FOLDER for system headers", appendValue<&Options::systemFolders>},
    {"-include", Either, "FILE", "read FILE before each input", appendValue<&Options::forcedIncludes>},
    {"-nostdinc", Flag, "", "forget the standard header folders", setField<&Options::standardIncludes, false>},
  });
  // clang-format on
  return {"Preprocessing", rows};
}

}  // namespace cem
