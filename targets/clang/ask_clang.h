#pragma once

// All that cem-clang takes from Clang. Its headers are slow to compile, so only ask_clang.cpp sees them.

#include <optional>
#include <string>
#include <vector>

#include "targets/clang/records.h"

namespace cem {

struct ClangAnswer {
  PlacedRecords records;     ///< Those outside system headers, in the order in which they end.
  std::string targetMacros;  ///< Lines such as `#define __MSP430__ 1`.
  bool isBigEndian = false;
};

/// Parses `text` as the file `path`. Nothing if Clang has printed errors.
std::optional<ClangAnswer> askClang(const std::string& path, const std::string& text,
                                    const std::vector<std::string>& arguments);

struct BuildCommand {
  std::string folder;
  std::vector<std::string> words;
};

/// How the `compile_commands.json` of `build` compiles a file, or the source that is most like it. Throws
/// Error.
BuildCommand findBuildCommand(const std::string& build, const std::string& absolutePath);

}  // namespace cem
