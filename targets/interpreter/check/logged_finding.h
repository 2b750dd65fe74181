#pragma once

#include "targets/interpreter/fault.h"
#include "utils/support/message_log.h"

namespace cem::interpreter {

/// A trap or a leak, for the formats that tools read.
LoggedMessage loggedFinding(const Fault& fault, const Site& site, bool isError);

}  // namespace cem::interpreter
