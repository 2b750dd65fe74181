#pragma once

#include "em/module.h"

namespace cem::em {

struct OptimiserOptions {
  /// Trades time for bytes, as ACK's small machines want.
  bool favoursSize = false;
  /// For `--check`: whatever could trap stays, in its order and with its operands.
  bool keepsChecks = false;
  /// Turns code that recurs into procedures. These have no signatures or positions, so only ACK can take the
  /// result.
  bool sharesSequences = false;
  /// Shares code in loops too, whatever time that costs.
  bool sharesInLoops = false;
};

/// Rewrites a whole, valid module. It leaves alone a module with `mes 1`, and any procedure that is described
/// for a debugger or whose stack depth is not static.
void optimise(Module& module, const OptimiserOptions& options = {});

}  // namespace cem::em
