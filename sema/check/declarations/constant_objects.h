#pragma once

// What C23 asks of a `constexpr` object (6.7.2). In all else it is a static, `const` one.

#include "sema/check/declarations/linkage.h"

namespace cem {

/// The object's type, which is `const`. Reports one that no constant can have.
const Type* constantObjectType(Sema& sema, const Type* type, const syntax::Specifiers& specifiers);
void makeConstantObject(Sema& sema, Declared& declared, const syntax::Specifiers& specifiers,
                        const syntax::Declarator& declarator);

/// Reports a value that would not be the same in a part of such an object. `converted` has the part's type.
void requireExactValue(Sema& sema, Expr* value, Expr* converted, const Member* bitField);

}  // namespace cem
