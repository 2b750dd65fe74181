#include "sema/builtins/builtin_call.h"

#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"

namespace cem {

void BuiltinCall::reject(const Expr* argument, std::string_view expected) {
  hasFailed = true;
  if (argument->isError()) return;
  sema.diagnostics.error(argument->range, "this argument of '{}' must be {}, not {}", name, expected,
                         quoted(argument->type));
}

Expr* BuiltinCall::value(std::size_t index) {
  Expr* argument = checkValue(sema, *call.arguments[index]);
  if (!argument->isError()) return argument;
  hasFailed = true;
  return argument;
}

Expr* BuiltinCall::as(std::size_t index, const Type* type) {
  Expr* argument = convertedAsIfAssigned(sema, value(index), type, Purpose::Argument);
  if (!argument->isError()) return argument;
  hasFailed = true;
  return build.read(build.temporary(type));
}

Expr* BuiltinCall::integer(std::size_t index) {
  Expr* argument = value(index);
  if (argument->type->isInteger()) return argument;
  reject(argument, "an integer");
  return build.truth(false);
}

Expr* BuiltinCall::floating(std::size_t index) {
  Expr* argument = value(index);
  if (argument->type->isFloating()) return argument;
  reject(argument, "a floating number");
  return build.floating(0, sema.types.basic(TypeKind::Double));
}

Expr* BuiltinCall::pointer(std::size_t index) {
  Expr* argument = value(index);
  if (argument->type->isPointer() && argument->type->base->isComplete && !argument->type->base->isArray())
    return argument;
  reject(argument, "a pointer to an object");
  return build.integer(0, sema.types.pointerTo(sema.types.intType()));
}

Wide BuiltinCall::constant(std::size_t index) {
  const Expr* argument =
      checkIntegerConstant(sema, *call.arguments[index], fmt::format("this argument of '{}'", name));
  if (argument != nullptr) return argument->integer();
  hasFailed = true;
  return 0;
}

Expr* BuiltinCall::effectsFrom(std::size_t first) {
  Expr* effects = nullptr;
  for (std::size_t index = first; index < call.arguments.size(); ++index) {
    if (Expr* argument = value(index); argument->hasEffects()) effects = build.sequence(effects, argument);
  }
  return effects;
}

}  // namespace cem
