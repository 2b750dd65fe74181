#pragma once

// What cem-cc does for a target other than the host.

#include "frontend/driver/cc/rows/rows.h"

namespace cem {

/// The target in the name of a link to cem-cc, such as `avr-cem-cc` or `avr-gcc`. Empty if there is none.
std::string targetInProgramName(std::string_view name);

/// Before the options are settled: hands `-march=` to the target, unless it is one of x86's.
void noticeTarget(CcReading& reading);

/// Afterwards. Throws Error on an option that is for another processor.
void settleTarget(CcReading& reading);

}  // namespace cem
