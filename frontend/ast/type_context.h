#pragma once

// A type context is a type with a hole, which the specifiers of a declaration fill. In `int *a[3];` the
// declarator holds the context "array of pointer to #f", and `int` is the base. These work on trees as data,
// and throw Error if an argument is not what its name says.

#include "frontend/sexp/cell.h"

namespace cem::ast {

/// `#f`, or a pointer, array or function type whose base is a type context.
bool isTypeContext(sexp::Sexp datum);
/// A type without a hole.
bool isCompleteType(sexp::Sexp datum);
bool isDeclaratorContext(sexp::Sexp datum);
bool isCompleteDeclarator(sexp::Sexp datum);
bool isMemberDeclaratorContext(sexp::Sexp datum);
bool isCompleteMemberDeclarator(sexp::Sexp datum);

/// Each gives a copy of its context, or of each in a list, with `base` in the hole.
sexp::Sexp applyTypeContext(sexp::Heap& heap, sexp::Sexp context, sexp::Sexp base);
sexp::Sexp applyDeclaratorContext(sexp::Heap& heap, sexp::Sexp context, sexp::Sexp base);
sexp::Sexp applyDeclaratorContexts(sexp::Heap& heap, sexp::Sexp contexts, sexp::Sexp base);
sexp::Sexp applyMemberDeclaratorContext(sexp::Heap& heap, sexp::Sexp context, sexp::Sexp base);
sexp::Sexp applyMemberDeclaratorContexts(sexp::Heap& heap, sexp::Sexp contexts, sexp::Sexp base);

}  // namespace cem::ast
