#pragma once

#include "frontend/sclp/runtime.h"
#include "frontend/sclp/tree.h"

namespace cem::sclp {

/// The common syntax tree of a checked program, after that of the functions behind `print` and `read`. Every
/// variable starts at zero, so that a program prints the same however it is run.
std::vector<const syntax::Stmt*> buildSyntaxTree(const Program& program, std::span<const Token> tokens,
                                                 const Workspace& workspace);

}  // namespace cem::sclp
