#include "sema/builtins/reserved_calls.h"

#include <algorithm>

#include "sema/check/expressions/calls.h"

namespace cem {

Expr* callWith(Sema& sema, std::string_view name, const Type* result, std::span<Expr* const> arguments) {
  std::vector<const Type*> parameters(arguments.size());
  std::ranges::transform(arguments, parameters.begin(), &Expr::type);
  Expr* callee = externalFunction(sema, name, sema.types.prototype(result, parameters));
  return sema.build.call(callee, sema.scratch.copy(arguments));
}

Expr* callReserved(Sema& sema, std::string_view name, const Type* result, std::span<Expr* const> arguments) {
  return callWith(sema, fmt::format("__cem_{}", name), result, arguments);
}

Expr* textArgument(Sema& sema, std::string_view text) {
  const Type* type = sema.types.arrayOf(sema.types.basic(TypeKind::Char), text.size() + 1);
  return sema.build.decay(sema.build.string(sema.scratch.copy(text), type));
}

}  // namespace cem
