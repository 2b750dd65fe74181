#pragma once

#include <span>
#include <vector>

#include "preprocessor/expander.h"

namespace cem {

/// Acts on the pragmas that are the preprocessor's, and hands the others on as tokens.
class Pragmas {
 public:
  Pragmas(PreprocessorEnvironment& environment, FileStack& files, MacroTable& macros, Expander& expander)
      : environment_(environment), files_(files), macros_(macros), expander_(expander) {}

  /// `line` is what follows `#pragma`, with its EndOfFile.
  void run(SourceLoc location, std::span<const Token> line);

 private:
  struct SavedPacking {
    const Identifier* label;
    std::uint32_t limit;
  };

  bool accept(Tok kind);
  bool accept(std::string_view word);
  void ignore(std::string_view reason);

  bool runConsumed();
  void runForCompiler(std::span<const Token> line);
  void saveOrRestoreMacro(bool isSaving);
  void markSystemHeader();
  void diagnostic();
  std::string messageText();
  void pack();
  bool popPacking(const Identifier* label);
  void weak();
  void visibility();
  void askOfFunctions(std::string_view options);
  void treatByTable(std::span<const Token> line);
  bool runTargetPragma();
  void changeTarget(const std::string& features);
  void handOn(const Token& pragma, std::span<const Token> operands);

  PreprocessorEnvironment& environment_;
  FileStack& files_;
  MacroTable& macros_;
  Expander& expander_;
  SourceLoc location_;
  std::span<const Token> rest_;  ///< Of the pragma in hand.
  std::uint32_t packing_ = 0;
  std::vector<SavedPacking> savedPackings_;
  std::vector<WarningSettings> savedSettings_;
  std::string target_;
  std::vector<std::string> savedTargets_;
  std::vector<Identifier*> targetMacros_;  ///< Those that are defined only because of `target_`.
};

}  // namespace cem
