#pragma once

// From specifiers and declarators to types (C17 6.7.2 to 6.7.7). The sizes of variable arrays that they hold
// collect in Sema::pendingSizes, for the caller to evaluate.

#include "sema/check/declarations/attributes.h"
#include "sema/sema.h"

namespace cem {

/// Null for `__auto_type`. `start` is that of the declaration, whose specifiers may be none. `standsAlone`
/// says that no declarator follows, as in `struct s;`.
const Type* resolveSpecifiers(Sema& sema, const syntax::Specifiers& specifiers, SourceLoc start,
                              bool standsAlone = false);

const Type* applyQualifiers(Sema& sema, const Type* type, syntax::Qualifiers qualifiers);

/// A definition passes `parameterScope`, to receive what its parameter list declares.
const Type* resolveDeclarator(Sema& sema, const Type* base, const syntax::Declarator& declarator,
                              Scopes::Suspended* parameterScope = nullptr);

/// A parameter's symbol, with its type adjusted, which is not yet in scope.
Symbol* resolveParameter(Sema& sema, const Type* base, const syntax::Specifiers& specifiers,
                         const syntax::Declarator& declarator);

struct SizedType {
  const Type* type;
  Expr* sizes;  ///< Must be evaluated before the type is used; or null.
};

SizedType resolveTypeName(Sema& sema, const syntax::TypeName& name);
/// The same for a compound literal, which may have a storage class.
SizedType resolveLiteralType(Sema& sema, const syntax::TypeName& name);

/// The error type, with a message, if the array would be too large.
const Type* checkedArrayOf(Sema& sema, const Type* element, Wide length, const Site& site);

}  // namespace cem
