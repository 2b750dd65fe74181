#pragma once

// Objects and functions with linkage (C17 6.2.2). Each has one symbol, its entity, however often it is
// declared.

#include "sema/check/declarations/attributes.h"
#include "sema/sema.h"

namespace cem {

/// One declarator, resolved.
struct Declared {
  syntax::Name name;
  const Type* type;
  syntax::Storage storage;
  AttributeSet attributes;
};

/// The entity of that name, in scope or not, or null.
Symbol* findEntity(Sema& sema, const Identifier* name);

/// Brings the name into scope and gives its entity. After a conflict, that is a new one.
Symbol* declareLinked(Sema& sema, const Declared& declared);
void declareImplicitFunction(Sema& sema, syntax::Name name, const Type* type);

}  // namespace cem
