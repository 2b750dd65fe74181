#pragma once

// Translates scexp to C. Call these within runOnLargeStack. read_tables.h has the `{` read macro.

#include <string>
#include <vector>

#include "preprocessor/preprocessor.h"
#include "sema/model/data_model.h"
#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"

namespace cem::scexp {

/// Where the headers are and what machine they describe. Both bear only on the types of temporaries.
struct Target {
  DataModel model;
  PreprocessorOptions preprocessor;
};

struct Translation {
  std::string text;             ///< ISO C99.
  std::vector<Origin> origins;  ///< For SourceManager::addGenerated.
};

/// Throws Abandoned after it has reported errors.
Translation translate(const SourceFile& file, SourceManager& sources, Diagnostics& diagnostics,
                      const Target& target = {});

/// Translates `test.scexp`, which `path` may name as `test`, into `test.c` beside it, and gives that path.
/// Throws Error if a file cannot be read or written, and Abandoned after it has printed errors.
std::string translateFile(std::string path, const Target& target = {});

}  // namespace cem::scexp
