#pragma once

#include <string>
#include <vector>

#include "utils/support/option_reader.h"

namespace cem {

/// The options of a compiler's command line that bear on layout. The others may be ones that only GCC knows.
struct CompilerFlags {
  static OptionTable<CompilerFlags> options();

  std::vector<std::string> source;  ///< Macros, folders and the dialect, for both compilers.
  std::vector<std::string> abi;     ///< What changes the target, for Clang.
  std::string folder;               ///< If set, the one that relative paths are in.
};

}  // namespace cem
