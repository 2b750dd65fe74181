#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cem {

/// What a pragma or the attribute `optimize` can change in the meaning of a function. Each only defines what
/// was undefined, so it does no harm where it reaches further than it was meant to.
struct FunctionOptions {
  /// Takes GCC's options, with commas between them and perhaps without their `-f`. Gives the last one that
  /// changes behaviour and cannot be honoured, if there is one.
  std::string read(std::string_view list);

  bool wraps = false;
  bool seesFloatEnvironment = false;  ///< The rounding mode may change, and the exception flags may be read.

  /// What `#pragma GCC target` asks for from one place on.
  struct Target {
    std::vector<std::uint32_t> start;  ///< As SourceManager::readingOrder gives it.
    std::string features;
  };
  std::vector<Target> targets{};
};

}  // namespace cem
