#pragma once

#include <functional>

#include "frontend/driver/options/options.h"
#include "utils/support/diagnostics.h"

namespace cem {

/// Work on `options.inputs[index]`, whose messages go to `printer`. It may throw Error or Abandoned.
using Job = std::function<void(std::size_t index, const Diagnostics::Printer& printer)>;

/// Runs the job for each input, on up to `options.jobs` threads. The messages appear in the order of the
/// inputs. A failure does not stop the other jobs; once all have run, it throws Abandoned.
void forEachInput(const Options& options, const Job& job);

/// The line that reports the exception that is being handled, which is empty for Abandoned.
std::string describeFailure();

}  // namespace cem
