#pragma once

// Reads the options of GNU ld for cem's own linker.

#include <span>
#include <string>
#include <vector>

#include "em/link/link_options.h"

namespace cem {

struct LinkerArguments {
  /// Each word is a file, `-lNAME`, `-LFOLDER`, `-Wl,` with its list, or one word for the linker. Throws
  /// Error on an option that is malformed or unknown.
  static LinkerArguments read(std::span<const std::string> words);

  struct Archive {
    std::string path;
    bool isWhole = false;  ///< Each member is linked, as if it were an object.
  };

  em::LinkOptions options;
  std::vector<Archive> archives;
  std::vector<std::string> missingLibraries;  ///< As `-lNAME`.
  std::vector<std::string> warnings;          ///< One for each option that is not honoured.
  bool warningsAreErrors = false;
  bool asksForVersion = false;
};

}  // namespace cem
