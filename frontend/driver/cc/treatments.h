#pragma once

#include <string>

#include "sema/model/machine.h"

namespace cem {

/// The answer to `-print-treatments`: a line for each option, attribute and pragma that has a row, with its
/// kind, its treatment and its name. A `*` stands for a value.
std::string listTreatments(const Machine& machine);

}  // namespace cem
