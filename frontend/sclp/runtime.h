#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "sema/model/data_model.h"
#include "sema/syntax/syntax.h"
#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"

namespace cem::sclp {

/// The parts of a compilation that a tree of C is built with.
struct Workspace {
  const DataModel& model;
  SourceManager& sources;
  IdentifierTable& identifiers;
  Diagnostics& diagnostics;
  Arena& arena;
};

/// Whether sclp's `int` of 4 bytes has to be C's `long`.
inline bool needsLong(const DataModel& model) { return model.integer.size < 4; }

/// The declarations of the C functions behind `print`, and if they are wanted, behind `read`. They use only
/// what every C library has. Parsing them also enters C's keywords in the table of identifiers.
std::vector<const syntax::Stmt*> parseRuntime(bool withRead, const Workspace& workspace);

}  // namespace cem::sclp
