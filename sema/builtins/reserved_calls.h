#pragma once

// Calls of the `__cem_` procedures that a native back end provides, for what EM has no instructions.

#include "sema/sema.h"

namespace cem {

/// Calls an external function whose parameters have the types of the arguments.
Expr* callWith(Sema& sema, std::string_view name, const Type* result, std::span<Expr* const> arguments);
/// Calls `__cem_NAME`, with the prototype that the arguments' types give.
Expr* callReserved(Sema& sema, std::string_view name, const Type* result, std::span<Expr* const> arguments);

/// A pointer to a string, which the back end reads at compile time.
Expr* textArgument(Sema& sema, std::string_view text);

}  // namespace cem
