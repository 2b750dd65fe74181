// `__builtin_tgmath(functions..., arguments...)`, on which glibc builds <tgmath.h>. The functions differ in
// the types of some parameters, and the arguments in those places choose among them (C23 7.27).

#include <algorithm>
#include <vector>

#include "sema/builtins/builtin_call.h"
#include "sema/check/expressions/conversions.h"
#include "sema/constants/known_values.h"

namespace cem {
namespace {

const Type* realPartOf(const Type* type) { return type->isComplex() ? type->base : type; }

class GenericChoice {
 public:
  GenericChoice(Sema& sema, std::span<Expr* const> functions) : sema_(sema), functions_(functions) {}

  /// Null if no function suits.
  Expr* choose(std::span<Expr* const> arguments) {
    std::size_t place = 0;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      if (agree([&](const Type* function) { return function->parameters[index]; })) continue;
      if (!arguments[index]->type->isArithmetic()) return nullptr;
      consider(arguments[index]->type);
      place = index;
    }
    if (real_ == nullptr) return nullptr;
    const auto parameter = [&](const Expr* function) { return function->type->base->parameters[place]; };
    isComplex_ = isComplex_ || std::ranges::all_of(functions_, &Type::isComplex, parameter);
    for (Expr* function : functions_) {
      const Type* type = parameter(function);
      if (type->isComplex() == isComplex_ && areCompatibleUnqualified(realPartOf(type), real_))
        return function;
    }
    // A function that narrows its result, such as `fadd`, may take any type that holds the arguments.
    for (Expr* function : functions_) {
      const Type* type = parameter(function);
      if (narrows() && type->isComplex() == isComplex_ && realPartOf(type)->kind >= real_->kind)
        return function;
    }
    return nullptr;
  }

 private:
  /// Whether a part of their types is the same in all the functions.
  template <class Part>
  [[nodiscard]] bool agree(Part part) const {
    return std::ranges::all_of(functions_, [&](const Expr* function) {
      return areCompatibleUnqualified(part(function->type->base), part(functions_.front()->type->base));
    });
  }

  [[nodiscard]] bool narrows() const {
    return agree([](const Type* function) { return function->base; });
  }

  void consider(const Type* argument) {
    isComplex_ = isComplex_ || argument->isComplex();
    const Type* type = realPartOf(argument);
    if (type->isInteger()) type = sema_.types.basic(TypeKind::Double);
    real_ = real_ == nullptr ? type : commonType(sema_, real_, type);
  }

  Sema& sema_;
  std::span<Expr* const> functions_;
  const Type* real_ = nullptr;
  bool isComplex_ = false;
};

/// How many parameters the function has, or 0 if the value is not one with a fixed list of them.
std::size_t fixedParameterCount(const Expr* value) {
  const Type* function = value->type->isPointer() ? value->type->base : value->type;
  return function->isFunction() && !function->isVariadic ? function->parameters.size() : 0;
}

}  // namespace

Expr* expandGenericCall(BuiltinCall& call) {
  Sema& sema = call.sema;
  const std::span<Expr*> values = sema.scratch.makeArray<Expr*>(call.call.arguments.size());
  for (std::size_t index = 0; index < values.size(); ++index) values[index] = call.value(index);
  if (call.hasFailed) return call.build.error();
  const std::size_t count = fixedParameterCount(values.front());
  const std::span<Expr*> functions = values.first(values.size() - std::min(count, values.size()));
  if (count == 0 || functions.size() < 2 ||
      !std::ranges::all_of(functions, [&](const Expr* value) { return fixedParameterCount(value) == count; }))
    return sema.fail(call.call.range,
                     "'__builtin_tgmath' takes functions that have as many parameters as arguments follow");

  const std::span<Expr*> arguments = values.last(count);
  Expr* chosen = GenericChoice(sema, functions).choose(arguments);
  if (chosen == nullptr)
    return sema.fail(call.call.range, "no form of this type-generic function suits the arguments");
  const Type* type = chosen->type->base;
  if (!type->base->isComplete && !type->base->isVoid())
    return sema.fail(call.call.range, "the call returns the incomplete type {}", quoted(type->base));
  for (std::size_t index = 0; index < count; ++index)
    arguments[index] =
        convertedAsIfAssigned(sema, arguments[index], type->parameters[index], Purpose::Argument);
  Expr* result = call.build.call(chosen, arguments);
  Expr* known = sema.isInStaticInitializer ? knownResult(sema, result->as<CallExpr>()) : nullptr;
  return known != nullptr ? known : result;
}

}  // namespace cem
