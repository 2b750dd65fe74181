#pragma once

#include "targets/runtime/monitor/recording/plan.h"

namespace cem {

/// Adds the plan's counters to the lcov tracefile at `path`, which is made if it is missing. Other processes
/// may do the same at once. A failure is reported on standard error, and leaves the file as it was.
bool addToTracefile(const char* path, const RecordingPlan& plan);

}  // namespace cem
