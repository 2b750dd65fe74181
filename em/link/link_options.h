#pragma once

// The features of GNU ld that tests use. Each is carried out by rewriting the modules of a request, or by
// adding one, before the link. So the modules alone say all, and can be stored and linked again.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "em/link/linker.h"

namespace cem::em {

struct LinkOptions {
  /// `--defsym NAME=TARGET+OFFSET`. Without a target, the offset is the address.
  struct Definition {
    std::string name;
    std::string target;
    std::int64_t offset = 0;
  };

  std::vector<std::string> wrapped;     ///< `--wrap`
  std::vector<Definition> definitions;  ///< `--defsym`
  std::vector<std::string> wanted;      ///< `-u`: linked if an object or an archive has it.
  std::vector<std::string> required;    ///< `--require-defined`: the same, and else an error.
  bool dropsUnreachable = false;        ///< `--gc-sections`
};

/// Also defines `__start_NAME` and `__stop_NAME` for each section whose bounds a module asks for.
void applyLinkOptions(const LinkOptions& options, LinkRequest& request);

/// Where the module does not define them, each name X becomes `__wrap_X`, and `__real_X` becomes X.
void wrapNames(Module& module, std::span<const std::string> names);

}  // namespace cem::em
