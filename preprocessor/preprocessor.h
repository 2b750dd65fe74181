#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "preprocessor/character_model.h"
#include "preprocessor/dialect.h"
#include "preprocessor/function_options.h"
#include "preprocessor/token.h"
#include "utils/support/prefix_map.h"

namespace cem {

class Diagnostics;
class FileCache;
class SourceManager;
struct SourceFile;

/// One `-D` or `-U`.
struct MacroOption {
  std::string text;  ///< `NAME`, `NAME=BODY` or `NAME(PARAMETERS)=BODY`.
  bool undefine = false;
};

/// Who takes the tokens.
enum class TokenUse : std::uint8_t {
  Parser,
  Text,              ///< -E: pragmas, changes of file and stray characters come as tokens too.
  TextWithComments,  ///< -C
};

/// The rarer ways in which `cc` can be asked to read a source.
struct ReadingOptions {
  std::vector<std::string> macroFiles{};  ///< -imacros: only their macros are kept.
  bool replacesTrigraphs = false;         ///< Even in a dialect that has none.
  bool keepsDefinitions = false;          ///< -dD: `#define` and `#undef` come as tokens too.
  bool expectsGeneratedHeaders = false;   ///< -MG: a missing header counts as included.
  bool hasOnlyStandardMacros = false;     ///< -undef
};

struct PreprocessorOptions {
  Dialect dialect;
  TokenUse use = TokenUse::Parser;

  /// Read first, as a system header: the `#define`s that describe the model and the dialect.
  std::string predefines;
  std::vector<MacroOption> macros;          ///< In the order of the command line.
  std::vector<std::string> forcedIncludes;  ///< -include

  /// Searched in this order, after the includer's own folder. `<name>` starts at `includeFolders`.
  std::vector<std::string> quoteFolders;    ///< -iquote
  std::vector<std::string> includeFolders;  ///< -I
  std::vector<std::string> systemFolders;   ///< -isystem, then the standard folders.

  /// The answers to `__has_attribute` and `__has_builtin`; without them, no.
  std::function<bool(std::string_view)> hasAttribute;
  std::function<bool(std::string_view)> hasBuiltin;
  /// For `--i`: hears of each header as it is entered. Those that the main file includes have depth 1.
  std::function<void(std::string_view path, std::size_t depth)> onInclude;
  /// If set, headers are read through it, and it must outlive the sources.
  FileCache* headerCache = nullptr;
  /// For character constants in `#if`. Without it, the default, with the sign of `__CHAR_UNSIGNED__`.
  std::optional<CharacterModel> characters{};
  std::vector<std::string> embedFolders{};  ///< --embed-dir: searched by `#embed`, before `includeFolders`.
  ReadingOptions reading{};
  PrefixMap fileNames{};  ///< For `__FILE__`.
  /// If set, it hears what pragmas ask for the functions after them.
  FunctionOptions* functionOptions = nullptr;
  /// The macros that announce the features of a `#pragma GCC target`.
  std::function<std::vector<std::string>(std::string_view features)> macrosOfTarget{};
};

struct IncludedFile {
  std::string path;
  bool isSystemHeader = false;
};

/// Turns a file into the tokens of its translation unit (C17 5.1.1.2, phases 1 to 4).
/// It enters the dialect's keywords in `identifiers`, and keeps its macros there.
class Preprocessor {
 public:
  Preprocessor(const SourceFile& mainFile, PreprocessorOptions options, SourceManager& sources,
               IdentifierTable& identifiers, Diagnostics& diagnostics);
  Preprocessor(const Preprocessor&) = delete;
  Preprocessor& operator=(const Preprocessor&) = delete;
  ~Preprocessor();

  /// Gives EndOfFile at the end, as often as it is asked. Throws Abandoned after a fatal error.
  void next(Token& token) {
    if (next_ == end_) [[unlikely]]
      refill();
    token = *next_++;
  }

  /// Each header that has been read, once, in order.
  [[nodiscard]] std::vector<IncludedFile> includedFiles() const;
  /// A `#define` line for each macro that is now defined, in alphabetical order.
  [[nodiscard]] std::string macroDefinitions() const;
  /// The `#define` line, without its newline, of a name whose `macro` is set.
  [[nodiscard]] std::string definitionOf(const Identifier& name) const;
  [[nodiscard]] std::size_t bytesReserved() const;
  [[nodiscard]] const SourceManager& sources() const;

 private:
  struct Parts;

  /// Tokens are made a batch at a time, so that the lexer's loop and the parser's do not take turns.
  static constexpr std::size_t batchSize = 256;

  void refill();

  const Token* next_ = nullptr;
  const Token* end_ = nullptr;
  std::unique_ptr<Parts> parts_;
  std::array<Token, batchSize> batch_;
};

}  // namespace cem
