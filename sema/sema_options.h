#pragma once

#include <cstdint>
#include <optional>

#include "preprocessor/function_options.h"
#include "utils/support/prefix_map.h"

namespace cem {

/// What a command line can ask of sema, beyond a dialect and a model.
struct SemaOptions {
  /// An optimiser follows, so `__builtin_constant_p` and `__builtin_object_size` can wait for its answer.
  bool awaitsOptimiser = false;
  bool hasMicrosoftMembers = false;  ///< Any struct or union can be an anonymous member.
  /// The byte that fills each automatic variable that has no initialiser.
  std::optional<std::uint8_t> initialByte{};
  FunctionOptions functions{};               ///< For each definition from here on. Pragmas add to them.
  PrefixMap fileNames{};                     ///< For `__FILE__` and `__builtin_FILE`.
  bool hasSinglePrecisionConstants = false;  ///< A floating constant without a suffix is a `float`.
};

}  // namespace cem
