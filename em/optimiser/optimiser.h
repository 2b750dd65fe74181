#pragma once

#include "em/module.h"

namespace cem::em {

/// A processor whose back end in ACK the optimiser knows.
enum class Processor : std::uint8_t { Unknown, I8080, I8086 };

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
  /// Otherwise, shares code in a loop where the bytes saved are worth the time.
  bool weighsLoops = false;
  /// The result may then be right for that back end alone.
  Processor processor = Processor::Unknown;
};

/// Rewrites a whole, valid module. It leaves alone a module with `mes 1`, and any procedure that is described
/// for a debugger or whose stack depth is not static.
void optimise(Module& module, const OptimiserOptions& options = {});

}  // namespace cem::em
