#pragma once

// Operations on `_Atomic` objects. A portable model has one thread, so there they are ordinary objects.

#include "sema/sema.h"

namespace cem {

inline bool isAtomicObject(const Sema& sema, const Expr* object) {
  return object->type->isAtomic() && sema.model.machine().hasThreads;
}

Expr* loadAtomic(Sema& sema, Expr* object);
/// Gives the value.
Expr* storeAtomic(Sema& sema, Expr* object, Expr* value);
/// Stores and gives `value`, which is computed from the variable `old`, again for as long as another thread
/// gets in between. `object` may be evaluated more than once.
Expr* updateAtomic(Sema& sema, Expr* object, Expr* old, Expr* value);

}  // namespace cem
