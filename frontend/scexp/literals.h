#pragma once

#include "frontend/sexp/cell.h"
#include "sema/syntax/syntax.h"

namespace cem::scexp {

/// The C constant for a number, character or string, or for a symbol that spells a number as only C does,
/// such as `0xFF` or `10UL`. Null for anything else.
const syntax::Expr* translateLiteral(sexp::Sexp atom, SourceRange site, Arena& arena);

/// Whether the expression is a number, with or without a sign, a character or a string.
bool isLiteral(const syntax::Expr& expression);

}  // namespace cem::scexp
