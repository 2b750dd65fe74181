#pragma once

#include <vector>

#include "preprocessor/header_search.h"
#include "preprocessor/lexer.h"

namespace cem {

/// An `#if` whose `#endif` is still to come.
struct OpenConditional {
  SourceLoc location;
  const Identifier* guard = nullptr;  ///< Set while it may yet turn out to guard the whole file.
  bool wasTaken = false;              ///< One of its groups has been included.
  SourceLoc elseLocation;
};

struct OpenFile {
  const SourceFile* source = nullptr;
  FoundHeader header;  ///< Its `file` is null unless it was included.
  SourceLoc firstToken;
  bool isPreamble = false;  ///< It is the predefined macros, or the command line's.
  std::vector<OpenConditional> conditionals;
  std::optional<Token>
      firstDefined{};  ///< The first macro that a conditional defines, which may be the guard.
};

/// Follows the files of `-imacros`, whose tokens are dropped.
constexpr std::string_view endOfMacroFiles = "__cem_end_of_macro_files";

/// The file that is being read, and those that include it.
class FileStack {
 public:
  /// Starts with the predefined macros, which the command line's and then `mainFile` follow.
  FileStack(PreprocessorEnvironment& environment, const SourceFile& mainFile);

  /// Always that of the current file.
  Lexer& lexer() { return lexer_; }
  OpenFile& current() { return files_.back(); }
  HeaderSearch& headers() { return headers_; }
  [[nodiscard]] const SourceFile& mainFile() const { return *files_.front().source; }
  /// The number of headers that are open.
  [[nodiscard]] std::size_t depth() const { return depth_; }
  [[nodiscard]] const std::vector<IncludedFile>& includedFiles() const { return includedFiles_; }

  /// False if the header has nothing more to give.
  bool enter(const FoundHeader& header, SourceLoc location);
  /// Counts a header as included that a build has yet to make.
  void expect(const std::string& name) { includedFiles_.push_back({name, false}); }
  /// Goes back to the includer. False at the end of the main file.
  bool leave();
  /// `#pragma once`
  void includeOnlyOnce(SourceLoc location);
  /// Lists a file that is no header among those that have been read.
  void addDependency(const std::string& path);

 private:
  void push(const SourceFile& source, const FoundHeader& header);
  void pushPreamble(std::string name, std::string_view text, bool isSystemHeader);

  PreprocessorEnvironment& environment_;
  Lexer lexer_;
  HeaderSearch headers_;
  std::vector<OpenFile> files_;
  std::vector<Lexer> suspended_;  ///< The lexers of all but the current file.
  std::vector<IncludedFile> includedFiles_;
  std::size_t depth_ = 0;
  std::size_t inclusionCount_ = 0;
};

}  // namespace cem
