#pragma once

// What `--target` can name beside the host. A row has the sizes, and the programs and Debian packages that
// linking and running need. The rest is in the machine's record, in sema/model/cross_machines.cpp.

#include <span>

#include "sema/model/data_model.h"
#include "targets/machines/chips.h"

namespace cem {

/// Decides how a program is linked and run.
enum class TargetSystem : std::uint8_t { Linux, Wasi, CortexM, Avr, Msp430 };

/// A program, and the Debian package that has it.
struct TargetTool {
  std::string_view names{};  ///< With blanks between them. The first that is found will do.
  std::string_view package{};
};

struct NativeTarget {
  std::string_view name;
  std::string_view summary;
  std::string_view architectures;  ///< What the first part of a triple can be.
  TargetSystem system;
  std::string_view description{};  ///< Of its DataModel. Empty where a chip's portable model gives the sizes.
  std::string_view libraryPackages{};
  TargetTool linker{};
  TargetTool runner{};
  std::string_view baseline{};  ///< What GCC's `-march=` calls the default.
};

std::span<const NativeTarget> nativeTargets();

/// Takes the spellings of Debian, Clang and GCC. Null if the triple is no row's.
const NativeTarget* findTarget(std::string_view triple);
bool isHostTriple(std::string_view triple);

constexpr std::string_view newlibHeaders = "/usr/include/newlib";
constexpr std::string_view newlibLibraries = "/usr/lib/arm-none-eabi/newlib";

/// The C library of a Cortex-M, as GCC's specs files choose it.
struct CortexLibrary {
  bool isNewlib = false;  ///< Else it is picolibc.
  bool isNano = false;
  bool isNamed = false;  ///< A specs file has chosen it.
};

/// A target, as the options for its processor have refined it.
struct TargetChoice {
  [[nodiscard]] bool is(TargetSystem system) const { return row != nullptr && row->system == system; }
  /// Its programs have neither a loader nor shared libraries.
  [[nodiscard]] bool isStandalone() const { return row != nullptr && row->system != TargetSystem::Linux; }

  const NativeTarget* row = nullptr;  ///< Null for the host, and for a portable model.
  DataModel model{};
  ChipFacts facts{};
  std::string processor{};       ///< In LLVM's words. Empty for the record's baseline.
  std::string features{};        ///< Likewise.
  std::string libraryVariant{};  ///< The folder, under each of the libraries', that suits the processor.
  std::vector<std::string> assemblerArguments{};
  CortexLibrary library{};
};

/// Throws Error if the options do not suit the target.
TargetChoice chooseTarget(const NativeTarget& target, const Chip& chip);

}  // namespace cem
