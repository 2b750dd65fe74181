#pragma once

#include "sema/sema.h"
#include "utils/support/spelling_suggester.h"

namespace cem {

/// An identifier as an expression.
Expr* checkName(Sema& sema, const syntax::NameExpr& name);

/// `; did you mean 'x'?`, or nothing.
std::string suggestionText(const SpellingSuggester& suggester);

}  // namespace cem
