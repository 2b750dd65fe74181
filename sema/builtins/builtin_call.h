#pragma once

#include "sema/sema.h"

namespace cem {

/// A call of a builtin with the right number of arguments. Each accessor checks its argument; after an error
/// it gives a harmless stand-in, so that a handler need not test for one.
class BuiltinCall {
 public:
  BuiltinCall(Sema& sema, const syntax::CallExpr& call, std::string_view name, const Type* suffixType)
      : sema(sema), build(sema.build), call(call), name(name), suffixType(suffixType) {}

  Expr* value(std::size_t index);
  Expr* as(std::size_t index, const Type* type);
  Expr* integer(std::size_t index);
  Expr* floating(std::size_t index);
  Expr* pointer(std::size_t index);
  Wide constant(std::size_t index);
  /// Evaluates the arguments from `first` on, for their effects alone. Null if they have none.
  Expr* effectsFrom(std::size_t first);

  /// Reports that an argument is not `expected`, unless it was in error already.
  void reject(const Expr* argument, std::string_view expected);

  Expr* saved(Expr* value) { return build.saved(value, setup); }

  Sema& sema;
  Builder& build;
  const syntax::CallExpr& call;
  std::string_view name;   ///< Without `__builtin_` and without a type's suffix.
  const Type* suffixType;  ///< What a suffix such as `ll` or `f` names.
  Expr* setup = nullptr;   ///< Runs before the handler's result.
  bool hasFailed = false;
  std::uint32_t objectSize = 0;  ///< What the name of an atomic builtin such as `__atomic_load_8` ends in.
};

/// The suffixes that a name may have.
enum class BuiltinForms : std::uint8_t { Plain, Integers, Floats };

struct Builtin {
  std::string_view name;
  std::uint8_t leastArguments;
  std::uint8_t mostArguments;
  Expr* (*expand)(BuiltinCall&);
  BuiltinForms forms = BuiltinForms::Plain;
};

std::span<const Builtin> integerBuiltins();
std::span<const Builtin> floatingBuiltins();
std::span<const Builtin> variadicBuiltins();
std::span<const Builtin> atomicBuiltins();
std::span<const Builtin> deferredBuiltins();

/// `__builtin_tgmath`
Expr* expandGenericCall(BuiltinCall& call);

}  // namespace cem
