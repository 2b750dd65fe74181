#pragma once

#include <span>
#include <string>
#include <vector>

namespace cem {

/// The options of a compiler's command line that bear on layout. The others may be ones that only GCC knows.
struct CompilerFlags {
  /// Takes the option that `words` starts with, and gives its number of words: 0 if it has no such bearing.
  /// A relative path is taken to be in `folder`, if there is one.
  std::size_t take(std::span<const std::string> words, const std::string& folder = {});

  std::vector<std::string> source;  ///< Macros, folders and the dialect, for both compilers.
  std::vector<std::string> abi;     ///< What changes the target, for Clang.
};

}  // namespace cem
