#pragma once

// Finds what other packages supply for a target: its libraries, its linker and assembler, and the program
// that runs its code here. Whatever is missing is reported with the name of its Debian package.

#include <string>
#include <vector>

#include "targets/machines/native_targets.h"

namespace cem {

/// The folder of the newest GCC, whose `libgcc` has the arithmetic that the processor lacks. Empty if there
/// is none.
std::string supportLibraryFolder(const Platform& platform);

/// The folders that have the target's libraries and start-up files, in the order of the search.
std::vector<std::string> targetLibraryFolders(const TargetChoice& target, const std::string& sysroot);

/// The path of the tool. Throws Error if it is not installed.
std::string requireTool(const TargetTool& tool, const std::vector<std::string>& folders = {});

/// The path of GNU's assembler for the target. Throws Error if it is not installed.
std::string requireAssembler(const TargetChoice& target, const std::vector<std::string>& folders);

/// Warns if the target's C library is not installed, since a missing header would not say why.
void checkTargetHeaders(const TargetChoice& target);

/// The text of `--list-targets`.
std::string describeTargets(bool canCompile);

}  // namespace cem
