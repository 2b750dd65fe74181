#include "sema/check/expressions/calls.h"

#include <algorithm>

#include "sema/builtins/builtins.h"
#include "sema/builtins/library_functions.h"
#include "sema/check/declarations/linkage.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/names.h"
#include "sema/check/statements/function_state.h"
#include "sema/constants/known_values.h"

namespace cem {
namespace {

void reportArgumentCount(Sema& sema, const syntax::CallExpr& call, const Expr* callee) {
  const Type* type = callee->type->base;
  const std::size_t expected = type->parameters.size();
  const bool hasTooFew = call.arguments.size() < expected;
  const Site site =
      hasTooFew ? Site(call.range.last, callee->range)
                : Site(call.arguments[expected]->range.first, callee->range, call.arguments[expected]->range);
  sema.diagnostics.error(site, "too {} arguments to function call: expected {}{}, have {}",
                         hasTooFew ? "few" : "many", type->isVariadic ? "at least " : "", expected,
                         call.arguments.size());
  if (callee->is(ExprKind::Decay) && callee->operand()->is(ExprKind::Variable)) {
    const Symbol& function = *callee->operand()->symbol();
    if (function.location.isValid())
      sema.diagnostics.note(function.location, "'{}' is declared here", function.text());
  }
}

Expr* promotedArgument(Sema& sema, Expr* value) {
  if (value->type->isVoid()) return sema.fail(value->range, "an argument cannot have type 'void'");
  value = promoted(sema, value);
  return sema.build.convert(value, argumentType(sema, value->type));
}

/// Code that calls `memcpy` or `malloc` without a prototype passes an `int` for the size. Registers hide that
/// on most machines; on EM's stack, the argument must really be widened.
void widenSizeArguments(Sema& sema, const Symbol& function, std::span<Expr*> arguments) {
  if (function.linkage != Linkage::External || function.isDefined || !sema.dialect.isoC) return;
  const Type* known = libraryFunctionType(sema, function.text());
  if (known == nullptr || known->parameters.size() > arguments.size()) return;
  for (std::size_t index = 0; index < known->parameters.size(); ++index) {
    const Type* parameter = known->parameters[index];
    const bool isSizeOrNull = parameter == sema.types.sizeType() ||
                              (parameter->isPointer() && isNullPointerConstant(arguments[index]));
    if (isSizeOrNull && arguments[index]->type->isInteger())
      arguments[index] = sema.build.convert(arguments[index], parameter);
  }
}

/// GNU C gives a standard function its real type even when nothing declares it.
const Type* implicitType(Sema& sema, const syntax::CallExpr& call, std::string_view name) {
  const Type* known = sema.dialect.isoC ? libraryFunctionType(sema, name) : nullptr;
  const bool suitsCall =
      known != nullptr && (known->isVariadic ? call.arguments.size() >= known->parameters.size()
                                             : call.arguments.size() == known->parameters.size());
  return suitsCall ? known : sema.types.oldStyleFunction(sema.types.intType());
}

void warnOfImplicitCall(Sema& sema, SourceRange range, std::string_view name) {
  const std::string_view header = headerOfFunction(name);
  SpellingSuggester hint(name);
  for (const Symbol* known : sema.scopes.symbols()) {
    if (header.empty() && known->kind == SymbolKind::Function && !known->isImplicit)
      hint.consider(known->text());
  }
  sema.diagnostics.warning(Warning::ImplicitFunctionDeclaration, range,
                           "implicit declaration of function '{}'{}", name, suggestionText(hint));
  if (!header.empty()) sema.diagnostics.note(range.first, "include <{}> to declare '{}'", header, name);
}

[[gnu::noinline]] void declareByCall(Sema& sema, const syntax::CallExpr& call, syntax::Name name) {
  if (sema.warnsOfOldC() && !sema.hiddenEntities.contains(name.identifier) &&
      sema.diagnostics.isEnabled(Warning::ImplicitFunctionDeclaration))
    warnOfImplicitCall(sema, call.callee->range, name.text());
  declareImplicitFunction(sema, name, implicitType(sema, call, name.text()));
}

bool mayBeBuiltin(const Identifier& name) {
  if (name.symbol == nullptr) return true;
  return name.symbol->kind == SymbolKind::Function && !name.symbol->isDefined &&
         (name.name().starts_with("__") || name.name() == "alloca");
}

void noteCall(Sema& sema, const CallExpr& call) {
  const Symbol* function = call.function();
  if (function != nullptr && sema.function != nullptr && function->flags.has(Flag::ReturnsTwice))
    sema.function->callsSetjmp = true;
  if (SemaObserver* observer = sema.observer != nullptr ? sema.observer : sema.callObserver)
    observer->onCall(call);
}

}  // namespace

Expr* checkCall(Sema& sema, const syntax::CallExpr& call) {
  const auto* name = withoutParentheses(*call.callee).tryAs<syntax::NameExpr>();
  if (name != nullptr && mayBeBuiltin(*name->identifier)) {
    if (Expr* result = checkBuiltinCall(sema, name->identifier->name(), call)) return result;
    if (name->identifier->symbol == nullptr && name == call.callee)
      declareByCall(sema, call, {name->identifier, name->range.first});
  }
  Expr* callee = checkExpression(sema, *call.callee);
  if (sema.dialect.restricted && callee->type->isPointer()) {
    sema.diagnostics.warning(Warning::Restricted, callee->range,
                             "calling a function pointer without '*' is not in 1978 C");
  }
  return applyCall(sema, valueOf(sema, callee), call);
}

Expr* applyCall(Sema& sema, Expr* callee, const syntax::CallExpr& call) {
  const std::span<Expr*> arguments = sema.scratch.makeArray<Expr*>(call.arguments.size());
  for (std::size_t index = 0; index < arguments.size(); ++index)
    arguments[index] = checkValue(sema, *call.arguments[index]);
  if (callee->isError()) return callee;
  if (!callee->type->isPointer() || !callee->type->base->isFunction()) {
    return sema.fail(callee->range, "called object has type {}, which is not a function or a pointer to one",
                     quoted(callee->type));
  }
  const Type* type = callee->type->base;
  const std::size_t named = type->parameters.size();
  if (arguments.size() < named || (arguments.size() > named && type->hasPrototype && !type->isVariadic)) {
    reportArgumentCount(sema, call, callee);
    return sema.build.error();
  }
  if (!type->base->isComplete && !type->base->isVoid())
    return sema.fail(call.range, "the call returns the incomplete type {}", quoted(type->base));

  for (std::size_t index = 0; index < arguments.size(); ++index) {
    arguments[index] = index < named ? convertedAsIfAssigned(sema, arguments[index], type->parameters[index],
                                                             Purpose::Argument)
                                     : promotedArgument(sema, arguments[index]);
  }
  if (!type->hasPrototype && callee->is(ExprKind::Decay) && callee->operand()->is(ExprKind::Variable)) {
    widenSizeArguments(sema, *callee->operand()->symbol(), arguments);
  }
  Expr* result = sema.build.call(callee, arguments);
  result->range = call.range;
  noteCall(sema, result->as<CallExpr>());
  const bool wantsConstant =
      sema.isInStaticInitializer || sema.function == nullptr || sema.function->constantDepth != 0;
  Expr* known = wantsConstant ? knownResult(sema, result->as<CallExpr>()) : nullptr;
  return known != nullptr ? known : result;
}

Expr* externalFunction(Sema& sema, std::string_view name, const Type* type) {
  Identifier* identifier = sema.identifiers.intern(name);
  Symbol* function = findEntity(sema, identifier);
  if (function == nullptr || function->kind != SymbolKind::Function || function->isInlineOnly()) {
    Symbol*& standIn = sema.undeclaredFunctions[identifier];
    if (standIn == nullptr) {
      standIn = sema.permanent.make<Symbol>(Symbol{
          .kind = SymbolKind::Function, .linkage = Linkage::External, .name = identifier, .type = type});
      addKnownFlags(*standIn);
    }
    function = standIn;
  }
  function->isUsed = true;
  Expr* designator = sema.build.variable(function);
  designator->type = type;
  return sema.build.decay(designator);
}

Expr* callExternal(Sema& sema, std::string_view name, const Type* result,
                   std::initializer_list<Expr*> arguments) {
  std::vector<const Type*> parameters;
  for (const Expr* argument : arguments) parameters.push_back(argument->type);
  Expr* callee = externalFunction(sema, name, sema.types.prototype(result, parameters));
  return sema.build.call(callee, sema.scratch.copy(std::span(arguments.begin(), arguments.size())));
}

}  // namespace cem
