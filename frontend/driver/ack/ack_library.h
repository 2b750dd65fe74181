#pragma once

#include "em/optimiser/optimiser.h"
#include "sema/model/data_model.h"
#include "targets/ack/ack_module.h"

namespace cem {

/// What decides the code of the library.
struct AckLibrary {
  DataModel model;
  bool hasLongLong = false;  ///< The back end has.
  FormatUse formats;
  em::OptimiserOptions optimiser;
};

/// Gives the module an internal copy of each part of cem's C library that it names with `copiedPrefix`.
void copyFromLibrary(em::Module& module, const AckLibrary& library);

}  // namespace cem
