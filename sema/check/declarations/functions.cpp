// Function definitions, in the old style and with prototypes (C17 6.9.1).

#include <algorithm>

#include "sema/builtins/processor_builtins.h"
#include "sema/check/declarations/declarations.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/jumps.h"
#include "sema/check/statements/statements.h"
#include "sema/vectors/vector_types.h"

namespace cem {
namespace {

Symbol* unnamedParameter(Sema& sema, const Type* type, SourceLoc location) {
  return sema.scratch.make<Symbol>(Symbol{.isParameter = true, .location = location, .type = type});
}

/// `[*]` stands for a length that only the definition gives (C17 6.7.6.2).
void refuseUnspecifiedLengths(Sema& sema, const syntax::Type* derived) {
  while (derived != nullptr) {
    const auto* array = derived->tryAs<syntax::ArrayType>();
    const auto* pointer = derived->tryAs<syntax::PointerType>();
    if (array == nullptr && pointer == nullptr) return;
    if (array != nullptr && array->starLocation.isValid())
      sema.diagnostics.error(array->starLocation, "'[*]' is not allowed in a function definition");
    derived = array != nullptr ? array->base : pointer->base;
  }
}

std::span<Parameter> prototypeParameters(Sema& sema, const syntax::FunctionType& written, const Type* type) {
  const std::span<Parameter> parameters = sema.scratch.makeArray<Parameter>(type->parameters.size());
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    const syntax::TypeName& parameter = *written.parameters[index];
    const syntax::Name name = parameter.declarator.name;
    refuseUnspecifiedLengths(sema, parameter.declarator.type);
    parameters[index] = {name ? name.identifier->symbol
                              : unnamedParameter(sema, type->parameters[index], parameter.range.first),
                         type->parameters[index]};
  }
  return parameters;
}

void declareOldStyleParameters(Sema& sema, const syntax::FunctionType& written,
                               const syntax::Declaration& declaration) {
  const Deeper inPrototype(sema.prototypeDepth);
  const Type* base = resolveSpecifiers(sema, declaration.specifiers, declaration.range.first,
                                       declaration.declarators.empty());
  for (const syntax::Declarator& declarator : declaration.declarators) {
    if (!declarator.name) continue;
    if (std::ranges::find(written.names, declarator.name.identifier, &syntax::Name::identifier) ==
        written.names.end()) {
      sema.diagnostics.error(declarator.name.location, "'{}' is not in the parameter list",
                             declarator.name.text());
    }
    if (declarator.initializer != nullptr)
      sema.diagnostics.error(declarator.initializer->range, "a parameter cannot have an initializer");
    refuseUnspecifiedLengths(sema, declarator.type);
    Symbol* parameter = resolveParameter(sema, base, declaration.specifiers, declarator);
    if (parameter->type->kind == TypeKind::Float && sema.dialect.unsignedPreserving)
      parameter->type = sema.types.basic(TypeKind::Double);
    bindUnique(sema, parameter);
  }
}

/// Where a prototype is in scope, callers follow it, so the definition must too.
void followPrototype(Sema& sema, const Symbol& function, std::span<Parameter> parameters,
                     SourceLoc location) {
  const std::span<const Type* const> expected = function.type->parameters;
  if (expected.size() != parameters.size()) {
    sema.diagnostics.error(location, "'{}' is defined with {} parameters, but its prototype has {}",
                           function.text(), parameters.size(), expected.size());
    return;
  }
  for (std::size_t index = 0; index < expected.size(); ++index) {
    Parameter& parameter = parameters[index];
    if (!areCompatibleUnqualified(expected[index], parameter.passedAs) &&
        !areCompatibleUnqualified(expected[index], parameter.symbol->type)) {
      sema.diagnostics.error(
          parameter.symbol->location, "the parameter '{}' has type {}, but the prototype says {}",
          parameter.symbol->text(), quoted(parameter.symbol->type), quoted(expected[index]));
    }
    parameter.passedAs = expected[index];
  }
}

/// A prototype that follows must agree with how the definition takes its arguments (C17 6.7.6.3).
void noteOldStyleDefinition(Sema& sema, const Symbol& function, std::span<const Parameter> parameters) {
  std::vector<const Type*> passed;
  for (const Parameter& parameter : parameters) passed.push_back(parameter.passedAs);
  sema.oldStyleParameters[&function] = std::move(passed);
}

std::span<Parameter> oldStyleParameters(Sema& sema, const syntax::FunctionDefinition& definition,
                                        const syntax::FunctionType& written) {
  if (!written.names.empty() && sema.warnsOfOldC()) {
    sema.diagnostics.warning(Warning::OldStyleDefinition, definition.declarator.name.location,
                             "old-style function definition");
  }
  for (const syntax::Declaration* declaration : definition.parameterDeclarations)
    declareOldStyleParameters(sema, written, *declaration);
  const std::span<Parameter> parameters = sema.scratch.makeArray<Parameter>(written.names.size());
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    const syntax::Name name = written.names[index];
    Symbol* symbol = sema.scopes.ifInnermost(name.identifier->symbol);
    if (symbol == nullptr || !symbol->isParameter || symbol->isDefined) {
      if (symbol == nullptr && sema.warnsOfOldC())
        sema.diagnostics.warning(Warning::Pedantic, name.location, "the parameter '{}' has no declaration",
                                 name.text());
      symbol = unnamedParameter(sema, sema.types.intType(), name.location);
      symbol->name = name.identifier;
      bindUnique(sema, symbol);
    }
    symbol->isDefined = true;
    parameters[index] = {symbol, argumentType(sema, symbol->type->unqualified)};
  }
  return parameters;
}

Symbol* declareDefinedFunction(Sema& sema, const syntax::FunctionDefinition& definition, Declared declared) {
  using syntax::Storage;
  checkSpecifiersSuit(sema, definition.specifiers, declared);
  if (definition.specifiers.constexprLocation.isValid())
    sema.diagnostics.error(definition.specifiers.constexprLocation, "a function cannot be 'constexpr'");
  if (declared.storage == Storage::Typedef) {
    sema.diagnostics.error(definition.specifiers.storageLocation,
                           "this storage class is not allowed on a function");
    declared.storage = Storage::None;
  }
  // An old-style definition is matched with its prototype parameter by parameter, later.
  const Symbol* earlier = findEntity(sema, declared.name.identifier);
  const bool hasPrototype = earlier != nullptr && !earlier->isImplicit && earlier->type->hasPrototype;
  if (hasPrototype && !declared.type->hasPrototype && areCompatible(earlier->type->base, declared.type->base))
    declared.type = earlier->type;
  const bool replacesGnuInline = earlier != nullptr && earlier->isInlineOnly() &&
                                 (sema.dialect.gnuInline || earlier->flags.has(Flag::GnuInline));

  Symbol* symbol = declareLinked(sema, declared);
  if ((symbol->isDefined && !replacesGnuInline) || symbol->isAlias()) {
    sema.diagnostics.error(declared.name.location, "redefinition of '{}'", symbol->text());
    sema.diagnostics.note(symbol->location, "previous definition is here");
  }
  if (!declared.attributes.flags.has(Flag::Inline)) symbol->needsExternalDefinition = true;
  symbol->isDefined = true;
  symbol->body = nullptr;
  symbol->location = declared.name.location;
  return symbol;
}

void checkFunctionEnd(Sema& sema, const syntax::FunctionDefinition& definition) {
  const FunctionState& state = *sema.function;
  const bool hasWrittenResult =
      definition.specifiers.type != nullptr && !state.result->isVoid() && !state.result->isError();
  // A naked function returns by its own assembly.
  const bool mayRunOffEnd = state.symbol->text() == "main" || state.symbol->flags.has(Flag::Naked);
  if (state.isReachable && hasWrittenResult && !mayRunOffEnd && sema.dialect.isoC) {
    sema.diagnostics.warning(Warning::ReturnType, definition.body->range.last,
                             "non-void function '{}' can end without returning a value",
                             state.symbol->text());
  }
  finishLabels(sema);
}

/// An inline function that no other file can need is translated only if it is used. One with `always_inline`
/// may have been called, before its definition, by the name of a private copy.
bool waitsForUse(const Symbol& function) {
  const bool isRunAnyway = function.flags.has(Flag::Used) ||
                           (function.values != nullptr && (function.values->constructorPriority >= 0 ||
                                                           function.values->destructorPriority >= 0));
  if (function.linkage == Linkage::External && function.flags.has(Flag::Inline) &&
      function.flags.has(Flag::AlwaysInline))
    return true;
  return function.isInlineOnly() ||
         (function.flags.has(Flag::Inline) && function.linkage == Linkage::Internal && !isRunAnyway);
}

}  // namespace

void checkFunctionDefinition(Sema& sema, const syntax::FunctionDefinition& definition) {
  const syntax::Declarator& declarator = definition.declarator;
  const auto* written = declarator.type != nullptr ? declarator.type->tryAs<syntax::FunctionType>() : nullptr;
  if (written == nullptr || !declarator.name) {
    sema.diagnostics.error(declarator.range, "a function definition needs a name and a parameter list");
    return;
  }
  if (sema.observer != nullptr) sema.observer->onFunctionStart(definition);
  Scopes::Suspended parameterScope;
  const Type* type =
      resolveDeclarator(sema, resolveSpecifiers(sema, definition.specifiers, definition.range.first),
                        declarator, &parameterScope);
  const AttributeSet attributes =
      readAttributes(sema, declarator.attributes, readSpecifierAttributes(sema, definition.specifiers));
  if (attributes.vectorSize != nullptr || attributes.microsoftAbiLocation.isValid())
    type = withTypeAttributes(sema, type, attributes);
  Symbol* symbol = declareDefinedFunction(sema, definition,
                                          {declarator.name, type, definition.specifiers.storage, attributes});

  addFlagsFor(sema.options.functions, symbol->flags);

  applyTargetPragma(sema, *symbol, definition.range.first);

  FunctionState state;
  state.symbol = symbol;
  state.result = type->base;
  if (!type->base->isComplete && !type->base->isVoid())
    state.result =
        sema.fail(declarator.name.location, "the result type {} is incomplete", quoted(type->base))->type;
  sema.function = &state;
  sema.scopes.resume(parameterScope);
  if (type->hasPrototype && !definition.parameterDeclarations.empty()) {
    sema.diagnostics.error(definition.parameterDeclarations[0]->range,
                           "a definition with a prototype cannot declare its parameters again");
  }
  const std::span<Parameter> parameters = type->hasPrototype ? prototypeParameters(sema, *written, type)
                                                             : oldStyleParameters(sema, definition, *written);
  if (!type->hasPrototype && symbol->type->hasPrototype)
    followPrototype(sema, *symbol, parameters, declarator.name.location);
  if (!symbol->type->hasPrototype) noteOldStyleDefinition(sema, *symbol, parameters);
  for (const Parameter& parameter : parameters) requireCompleteObject(sema, *parameter.symbol);

  const Stmt* body = checkFunctionBody(sema, *definition.body, std::exchange(sema.pendingSizes, nullptr));
  checkFunctionEnd(sema, definition);
  sema.function = nullptr;

  const auto* function = sema.scratch.make<Function>(
      symbol, symbol->type, parameters, body, declarator.name.location, definition.body->range.last,
      state.labelCount, sema.scratch.copy(std::span(state.addressedLabels)), state.callsSetjmp);
  if (sema.observer != nullptr) sema.observer->onFunction(definition, *function);
  if (waitsForUse(*symbol)) {
    symbol->body = function;
    sema.retainsTrees = true;
  } else {
    sema.definitions.push_back({.symbol = symbol, .function = function});
  }
}

}  // namespace cem
