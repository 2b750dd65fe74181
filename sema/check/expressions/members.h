#pragma once

// The expressions that select a part of an object.

#include "sema/sema.h"

namespace cem {

Expr* checkMember(Sema& sema, const syntax::MemberExpr& selection);
Expr* checkIndex(Sema& sema, const syntax::IndexExpr& subscript);
Expr* checkOffsetof(Sema& sema, const syntax::OffsetofExpr& query);

void reportMissingMember(Sema& sema, const Type* record, syntax::Name name);

}  // namespace cem
