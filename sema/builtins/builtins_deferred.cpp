// Builtins whose answers depend on where a function is inlined, which `_FORTIFY_SOURCE` is built on. What the
// expression alone does not show is left to a reserved call, which lowering or an optimiser replaces.

#include "sema/builtins/builtin_call.h"
#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/type_queries.h"
#include "sema/check/statements/function_state.h"
#include "sema/constants/object_sizes.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

/// Whether an optimiser can be asked about the operand, which is then computed though nothing uses it.
bool canAwaitOptimiser(const Sema& sema, const Expr* operand) {
  return sema.options.awaitsOptimiser && sema.function != nullptr && sema.function->constantDepth == 0 &&
         !sema.isInStaticInitializer && !operand->hasEffects();
}

/// A question to the optimiser can be the operand of another.
Expr* withoutEffects(Expr* question) {
  question->traits &= ~Expr::effects;
  return question;
}

Expr* expandConstantTest(BuiltinCall& call) {
  Sema& sema = call.sema;
  Expr* operand = checkUnevaluated(sema, *call.call.arguments[0]);
  if (operand->isConstant() || operand->is(ExprKind::String)) return call.build.truth(true);
  if (!sema.options.awaitsOptimiser || !operand->type->isReal() ||
      operand->type->size > sizeof(std::uint64_t))
    return call.build.truth(false);
  operand = valueOf(sema, operand);
  if (!canAwaitOptimiser(sema, operand)) return call.build.truth(false);
  return withoutEffects(callExternal(sema, "__cem_is_constant", sema.types.intType(), {operand}));
}

/// Bit 0 of the kind asks about the innermost member, and bit 1 for the least size rather than the greatest.
Expr* expandObjectSize(BuiltinCall& call) {
  Sema& sema = call.sema;
  const Type* type = sema.types.sizeType();
  Expr* pointer = nullptr;
  {
    const Deeper unevaluated(sema.unevaluatedDepth);
    pointer = call.value(0);
  }
  const Wide kind = call.constant(1);
  if (kind < 0 || kind > 3)
    return sema.fail(call.call.arguments[1]->range, "the kind of size must be from 0 to 3");
  const auto known = bytesAfter(*pointer, (kind & 1) != 0 ? Extent::Member : Extent::Whole);
  if (known && !pointer->hasEffects()) return call.build.integer(*known, type);
  if (kind > 1) return call.build.integer(0, type);
  if (!pointer->type->isPointer() || !canAwaitOptimiser(sema, pointer)) return call.build.integer(-1, type);
  // The C library's wrappers do not change their parameters, so what a caller knows of its arguments holds.
  Symbol& function = *sema.function->symbol;
  if (function.flags.has(Flag::AlwaysInline) &&
      sema.diagnostics.sources().isInSystemHeader(function.location))
    function.flags.add(Flag::InspectsArguments);
  return withoutEffects(
      callExternal(sema, "__cem_object_size", type,
                   {pointer, call.build.truth(kind == 1), call.build.truth(call.name != "object_size")}));
}

/// `va_arg_pack` and `va_arg_pack_len`.
Expr* expandArgumentPack(BuiltinCall& call) {
  Sema& sema = call.sema;
  Symbol* function = sema.function != nullptr ? sema.function->symbol : nullptr;
  if (function == nullptr || !function->type->isVariadic || !function->flags.has(Flag::Inline))
    return sema.fail(call.call.range, "'__builtin_{}' needs an inline function with '...'", call.name);
  function->flags.add(Flag::InspectsArguments);
  return callExternal(sema, fmt::format("__cem_{}", call.name), sema.types.intType(), {});
}

constexpr auto deferredBuiltinTable = std::to_array<Builtin>({
    {"constant_p", 1, 1, expandConstantTest},
    {"object_size", 2, 2, expandObjectSize},
    {"dynamic_object_size", 2, 2, expandObjectSize},
    {"va_arg_pack", 0, 0, expandArgumentPack},
    {"va_arg_pack_len", 0, 0, expandArgumentPack},
});

}  // namespace

std::span<const Builtin> deferredBuiltins() { return deferredBuiltinTable; }

}  // namespace cem
