#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "targets/machines/native_targets.h"
#include "utils/support/process.h"

namespace cem {

/// One run of the system's linker, with the start-up files and libraries that `cc` would add.
struct NativeLink {
  enum class Kind : std::uint8_t { Movable, Fixed, Static, StaticMovable, Shared, Relocatable };

  /// Adds a file, or an option in the spelling of `cc`: `-lNAME`, `-LFOLDER`, or `-Wl,` with its list.
  void add(const std::string& argument);
  /// Gives the linked file, which `label` stands for in messages. Throws Error on failure.
  [[nodiscard]] ScratchFile run(const std::string& label) const;
  /// Replaces the file at `path` by the linked file.
  void writeTo(const std::string& path) const;

  /// Where the linker looks for libraries after the folders of `-L`.
  [[nodiscard]] std::vector<std::string> libraryFolders() const;
  /// The file of that name in those folders, if there is one.
  [[nodiscard]] std::optional<std::string> findFile(const std::string& name) const;
  /// Throws Error, with the package to install, if there is none.
  [[nodiscard]] std::string startFile(const std::string& name) const;

  Kind kind = Kind::Movable;
  std::vector<std::variant<std::string, ScratchFile>> items;  ///< In the order of the command line.
  std::string linker = "ld";
  std::vector<std::string> programFolders;
  bool addsStartFiles = true;
  bool addsLibraries = true;
  bool isVerbose = false;
  const Platform* platform = &hostMachine.platform;
  std::string sysroot{};
  bool hasStaticUnwinder = false;
  TargetChoice target{};
  bool isForSimulator = false;  ///< A chip's program gets the console and the memory that `--run` expects.
  std::string systemLibrary{};  ///< picolibc's `--oslib=`.
  std::string startVariant{};   ///< Its `--crt0=`.
};

/// Where the linker looks for libraries after the folders of `-L`.
std::vector<std::string> systemLibraryFolders(const Platform& platform = hostMachine.platform);

/// The file of that name in those folders, if there is one.
std::optional<std::string> findSystemLibrary(const std::string& name,
                                             const Platform& platform = hostMachine.platform);

}  // namespace cem
