#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "frontend/driver/options/options.h"
#include "sema/syntax/syntax.h"
#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"

namespace cem {

class Sema;
class SemaObserver;
struct TopLevel;
namespace syntax {
class CParser;
}

/// What a preprocessor needs to know of `options`: folders, macros, the model and the dialect.
PreprocessorOptions preprocessorOptions(const Options& options, TokenUse use = TokenUse::Parser);

/// One source file in any language, on its way through the front end. Call one of `preprocess`, `parse` and
/// `check`, within runOnLargeStack. Errors are printed, and then Abandoned is thrown.
class Compilation {
 public:
  /// Loads the file. `options` must outlive the object. Without a printer, messages go to standard error.
  Compilation(const Options& options, const Input& input, Diagnostics::Printer printer = {});
  ~Compilation();

  /// The tokens of the file, or of the C that it translates to. Call `finish` when they have been read.
  Preprocessor& preprocess(TokenUse use);

  /// All the top-level declarations, unchecked.
  std::vector<const syntax::Stmt*> parse();

  /// Checks each top-level declaration, and gives it to `consume` unless there has been an error. The trees
  /// of most live only during that call. What the end of the file completes goes to `consumeRest`, if there
  /// is one, and else to `consume`. False if a switch of sclp has asked to stop before sema.
  using Consumer = std::function<void(const TopLevel&)>;
  bool check(const Consumer& consume, const Consumer& consumeRest = {});

  /// Prints the messages that are held, and throws Abandoned if there was an error.
  void finish();

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] Language language() const { return language_; }
  [[nodiscard]] const SourceFile& mainFile() const { return mainFile_; }
  [[nodiscard]] SourceManager& sources() { return sources_; }
  [[nodiscard]] IdentifierTable& identifiers() { return identifiers_; }
  [[nodiscard]] Diagnostics& diagnostics() { return diagnostics_; }
  [[nodiscard]] Arena& arena() { return arena_; }
  /// Made on first use.
  [[nodiscard]] Sema& sema();
  /// Null before the work has begun, and for sclp.
  [[nodiscard]] const Preprocessor* preprocessor() const { return preprocessor_.get(); }
  /// Prints text where the messages go.
  void report(std::string_view text);

 private:
  bool startItems(bool areChecked);
  const syntax::Stmt* nextItem();
  Preprocessor& startPreprocessor(const SourceFile& file, TokenUse use);

  const Options& options_;
  Language language_;
  Diagnostics::Printer printer_;
  SourceManager sources_;
  const SourceFile& mainFile_;
  IdentifierTable identifiers_;
  Diagnostics diagnostics_;
  Arena arena_;
  std::unique_ptr<Preprocessor> preprocessor_;
  std::unique_ptr<syntax::CParser> parser_;
  std::unique_ptr<Sema> sema_;
  std::unique_ptr<SemaObserver> lint_;
  std::vector<const syntax::Stmt*> readItems_;  ///< Of sclp, whose front end makes them all at once.
  std::size_t nextReadItem_ = 0;
  bool isFinished_ = false;
};

}  // namespace cem
