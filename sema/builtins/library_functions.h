#pragma once

// What the compiler knows of the C library without a header: for `__builtin_memcpy` and its kin, and for
// calls of functions that were never declared.

#include "sema/sema.h"

namespace cem {

bool isLibraryFunction(std::string_view name);
/// The function's prototype, or null.
const Type* libraryFunctionType(Sema& sema, std::string_view name);

/// The standard header that declares a well-known function, or nothing.
std::string_view headerOfFunction(std::string_view name);

/// Marks the functions that never return, or that return twice.
void addKnownFlags(Symbol& function);

}  // namespace cem
