#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "frontend/driver/cc/cc_dependencies.h"
#include "frontend/driver/native/native_link.h"
#include "frontend/driver/options/options.h"

namespace cem {

/// Where `cc` stops. Of several that are asked for, the earliest counts.
enum class CcStage : std::uint8_t { Preprocess, Check, Compile, Assemble, Link };

/// A file or an option for the linker. Their order matters.
struct CcItem {
  enum class Kind : std::uint8_t {
    Source,  ///< In any of cem's languages.
    Preprocessed,
    Assembly,
    AssemblyWithMacros,
    LinkerFile,
    LinkerOption,
  };

  [[nodiscard]] bool isForLinker() const { return kind >= Kind::LinkerFile; }

  Kind kind = Kind::Source;
  Input input;
};

/// All that a command line of cem-cc says. docs/native.md describes it.
struct CcOptions {
  /// Throws Error on an option that is unknown, or that cem cannot honour.
  static CcOptions parse(std::span<const std::string> arguments);
  /// The text of `--help`.
  static std::string describe();

  CcStage stage = CcStage::Link;
  std::vector<CcItem> items;
  Options compiler;  ///< With the output's path, and with the files as its inputs.
  DependencyOptions dependencies;
  std::vector<std::string> generatorArguments;
  std::vector<std::string> assemblerArguments;
  NativeLink link;    ///< Without its items.
  std::string query;  ///< An option such as `--version`, which is answered without compiling.

  bool isPortable = false;                ///< The model is, so portable/ makes the objects and programs.
  std::vector<std::string> runOptions{};  ///< Those of cem with which such a program is run.

  std::vector<std::string> ignoredOptions{};  ///< Each gets a warning.
  bool keepsTemporaries = false;
  bool optimisesAtLinking = false;
};

}  // namespace cem
