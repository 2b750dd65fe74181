#pragma once

// Syntax trees as an input (`.ast`) and as an output (`--emit=ast`, `--emit=c`).

#include <string>

#include "frontend/driver/compilation/compilation.h"

namespace cem {

/// The C text of a main file that is a tree. Its places stand for those of the nodes.
const SourceFile& translateTree(Compilation& compilation);

/// The main file, in any source language, as prefab structures or as C.
std::string printTree(Compilation& compilation);
std::string printC(Compilation& compilation);

}  // namespace cem
