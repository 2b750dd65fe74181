#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "em/messages/requests.h"
#include "preprocessor/preprocessor.h"
#include "sema/model/data_model.h"
#include "sema/sema_options.h"
#include "targets/interpreter/check/rules.h"
#include "targets/machines/native_targets.h"

namespace cem {

/// Em also stands for archives of EM. Object is what only the system's linker reads: `.o` and `.so`.
enum class Language : std::uint8_t { C, Em, Scexp, Sclp, Ast, Sexp, Object };

struct Input {
  std::string path;  ///< `-` is standard input.
  Language language = Language::C;
  std::optional<std::string> text = std::nullopt;  ///< Stands in for the file's contents.
};

/// The language that a file's suffix names, and C for an unknown suffix.
Language languageOfPath(std::string_view path);

/// What the compiler makes of its inputs.
enum class Emit : std::uint8_t {
  Em,
  Compact,
  Llvm,
  Asm,
  Object,
  Executable,
  C,
  Ast,
  Tokens,
  Layout,
  Preprocessed,  ///< -E, -P, -C
  Macros,        ///< -dM
  Nothing,       ///< -fsyntax-only
};

/// A request that is answered without compiling anything.
enum class Query : std::uint8_t { None, Help, Version, Models, Targets };

/// What makes a native target's objects. Automatic takes the direct back end where it can, without
/// optimisation.
enum class NativeBackEnd : std::uint8_t { Automatic, Direct, Llvm };

/// All that a command line says. docs/options.md describes each option.
struct Options {
  static constexpr unsigned defaultTimeLimit = 10;

  /// Throws Error if there is no such model.
  void selectModel(std::string_view name);
  /// Whether `--LETTER` was given.
  [[nodiscard]] bool hasDebugFlag(char letter) const { return debugFlags.find(letter) != std::string::npos; }

  Query query = Query::None;
  std::vector<Input> inputs;
  std::string outputPath;  ///< Empty without `-o`.
  Emit emit = Emit::Em;
  unsigned jobs = 1;
  std::string temporaryFolder;  ///< Empty without `-T`.

  std::string modelName = "em44";  ///< Before any `-V`.
  DataModel model;
  Dialect dialect;

  std::vector<MacroOption> macros;
  std::vector<std::string> forcedIncludes;
  std::vector<std::string> quoteFolders;
  std::vector<std::string> embedFolders{};
  std::vector<std::string> includeFolders;
  std::vector<std::string> systemFolders;
  bool standardIncludes = true;
  bool lineMarkers = true;
  bool keepComments = false;

  std::vector<std::string> diagnosticOptions;  ///< For Diagnostics::applyOption, in order.
  std::string debugFlags;

  unsigned optimisation = 0;  ///< 0 to 3.
  bool optimiseSize = false;
  bool verify = false;
  bool registerMessages = true;
  bool lineInstructions = false;
  bool sourcePositions = false;  ///< Keep lines for backtraces; `--run`, `--check` and `-g` imply it.
  bool debugInformation = false;
  bool wrapping = false;
  bool positionIndependent = false;
  std::optional<bool> commonSymbols;  ///< By default, on portable machines.

  bool run = false;
  bool native = false;  ///< Also set by `--run` for a native target.
  bool check = false;
  std::vector<std::string> programArguments;  ///< After `--`.
  std::vector<std::string> linkerArguments;   ///< -l, -L and -Wl, as they were written.

  std::vector<std::string> comparedModels;
  unsigned timeLimit = defaultTimeLimit;  ///< In seconds of processor time, for each compared run.
  bool json = false;
  bool showSystemDeclarations = false;
  std::vector<std::string> sclpSwitches;

  /// As in PreprocessorOptions. `execute` supplies one for several inputs.
  FileCache* headerCache = nullptr;

  CheckChoices checkChoices{};  ///< What `check` looks for.

  SemaOptions semaOptions{};
  ReadingOptions reading{};
  em::Requests requests{};
  PrefixMap debugFileNames{};
  std::string sysroot{};  ///< Precedes the folders of a native target's headers and libraries.

  bool coverage = false;
  std::string tracefile{};  ///< Of `coverage`. If empty, it is named after the program.
  bool reportsMemory = false;
  std::vector<AddressRange> deviceMemory{};  ///< Beyond the model's own.

  NativeBackEnd backEnd = NativeBackEnd::Automatic;
  bool explainsBackEnd = false;

  TargetChoice target{};
};

/// Reads a command line, less the program's name. With Language::Sclp it is that of the `sclp` program, where
/// `.c` files are sclp and the course's short switches apply. Throws Error on a bad option.
Options parseOptions(std::span<const std::string> arguments, Language defaultLanguage = Language::C);

/// The text of `--help`.
std::string describeOptions(std::string_view programName);

}  // namespace cem
