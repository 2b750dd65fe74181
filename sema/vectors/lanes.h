#pragma once

// Takes vectors apart into lanes, and puts them together again. Where the back end has no vectors, and in the
// initialiser of a static object, each operation is spelled out in this way.

#include <vector>

#include "sema/sema.h"

namespace cem {

/// Whether `__cem_vector_` procedures can do the work on that type here.
bool backEndTakesVector(const Sema& sema, const Type* vector);

/// The array of a vector's lanes, which is an lvalue if the vector was loaded from one.
Expr* laneArray(Sema& sema, Expr* vector);

/// The value of each lane, to be used any number of times. What must run first is appended to `setup`.
std::vector<Expr*> lanesOf(Sema& sema, Expr* vector, Expr*& setup);
/// Converts the values to the type of a lane.
Expr* vectorFrom(Sema& sema, const Type* type, std::span<Expr* const> lanes);

/// The bits of a value as another type of the same size, where one of the two is a vector.
Expr* reinterpreted(Sema& sema, Expr* value, const Type* type);

}  // namespace cem
