#pragma once

#include "preprocessor/expander.h"
#include "preprocessor/pragmas.h"

namespace cem {

/// What an Identifier's `directive` holds.
enum class Directive : std::uint8_t {
  None,
  If,
  Ifdef,
  Ifndef,
  Elif,
  Elifdef,
  Elifndef,
  Else,
  Endif,
  Define,
  Undef,
  Include,
  IncludeNext,
  Line,
  Error,
  Warning,
  Pragma,
  Ident,
  Embed,
};

/// What a LineMarker token's value says of the file at its location. The numbers are GCC's flags.
enum class FileChange : std::uint8_t { Renumbered, Entered, Resumed };

/// Carries out preprocessing directives (C17 6.10).
class Directives {
 public:
  Directives(PreprocessorEnvironment& environment, FileStack& files, MacroTable& macros, Expander& expander);

  /// Reads and carries out the directive whose `#` the lexer has just given.
  void run(const Token& hash);
  /// At the end of a file. False if it is the main file.
  bool leaveFile();
  /// Tells the printer, if there is one, that the text goes on at `location`.
  void markLine(SourceLoc location, FileChange change);

  Pragmas& pragmas() { return pragmas_; }

 private:
  static Directive directiveOf(const Token& name) {
    return name.isName() ? static_cast<Directive>(name.identifier->directive) : Directive::None;
  }

  Lexer& lexer() { return files_.lexer(); }
  std::span<const Token> readLine();
  std::span<const Token> readExpandedLine();
  void endLine(const Token& name);
  void warnOfExtra(const Token& extra, const Token& name);
  std::optional<Token> readMacroName(const Token& name);

  /// For `-dD`.
  void showChange(const Token& macro);
  void define(const Token& name);
  void undefine(const Token& name);
  void include(const Token& name);
  [[noreturn]] void reportMissingHeader(const HeaderName& header);
  void embed(const Token& name);
  void controlLine(const Token& name);
  void reportMessage(const Token& name);
  void reportUnknown(const Token& name);

  // conditionals.cpp
  void openConditional(const Token& hash, const Token& name);
  bool continueConditional(const Token& name);
  void closeConditional(const Token& name);
  void warnOfMisspeltGuard(const OpenFile& file);
  bool test(const Token& name);
  void skipExcludedGroups();

  PreprocessorEnvironment& environment_;
  Diagnostics& diagnostics_;
  FileStack& files_;
  MacroTable& macros_;
  Expander& expander_;
  Pragmas pragmas_;
  TokenList line_;
  TokenList expandedLine_;
  const Identifier* testedAbsent_ = nullptr;  ///< Set by a test that asks only that this is no macro.
};

}  // namespace cem
