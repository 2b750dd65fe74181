#include "sema/sema.h"

#include "sema/builtins/builtins.h"
#include "sema/check/assembly/native_assembly.h"
#include "sema/check/declarations/attributes.h"
#include "sema/check/declarations/declarations.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/inline_assembly.h"

namespace cem {

Sema::Sema(const DataModel& model, const Dialect& dialect, IdentifierTable& identifiers,
           Diagnostics& diagnostics, Arena& scratch)
    : model(model),
      dialect(dialect),
      identifiers(identifiers),
      diagnostics(diagnostics),
      scratch(scratch),
      types(this->model, permanent),
      build(types, scratch) {
  build.roundsAtRunTime = [this] {
    return function != nullptr && function->symbol->flags.has(Flag::FloatEnvironment) &&
           function->constantDepth == 0 && !isInStaticInitializer;
  };
}

bool Sema::hasBuiltin(std::string_view name) { return isBuiltin(name); }
bool Sema::hasAttribute(std::string_view name) { return isSupportedAttribute(name); }

Expr* Sema::refuse(std::string_view message, const Type* type, SourceLoc location) {
  const bool mayStayUnused = function != nullptr && function->symbol->flags.has(Flag::Inline);
  if (unevaluatedDepth == 0 && !mayStayUnused) return fail(location, "{}", message);
  return build.unsupported(message, type->isError() ? types.intType() : type, location);
}

TopLevel Sema::check(const syntax::Stmt& item) {
  definitions.clear();
  retainsTrees = false;
  if (const auto* definition = item.tryAs<syntax::FunctionDefinition>()) {
    checkFunctionDefinition(*this, *definition);
  } else if (const auto* assembly = item.tryAs<syntax::AsmStmt>()) {
    const bool isForAssembler = model.machine().processor.instructions != nullptr;
    if (isForAssembler) return {.definitions = {}, .assembly = checkFileAssembly(*this, *assembly)};
    checkAssembly(*this, *assembly);
  } else if (const auto* pragma = item.tryAs<syntax::WeakPragma>()) {
    weakPragmas_.push_back(*pragma);
  } else {
    checkDeclaration(*this, item);
  }
  if (observer != nullptr) observer->onTopLevel();
  if (dialect.isoC) return {definitions, retainsTrees};
  // In old C a name can turn out to be static after it is used, but EM must know at the first use.
  postponed_.insert(postponed_.end(), definitions.begin(), definitions.end());
  return {{}, true};
}

void Sema::applyWeakPragmas() {
  for (const syntax::WeakPragma& pragma : weakPragmas_) {
    Symbol* entity = findEntity(*this, pragma.name.identifier);
    const Symbol* target = pragma.target ? findEntity(*this, pragma.target.identifier) : nullptr;
    if (entity == nullptr && target != nullptr)
      entity = declareLinked(*this, {pragma.name, target->type, syntax::Storage::Extern, {}});
    if (entity == nullptr) continue;
    entity->flags.add(Flag::Weak);
    if (pragma.target) editValues(*this, entity->values).alias = pragma.target.text();
  }
}

void Sema::finishEntity(Symbol& entity) {
  if (entity.isAlias()) {
    entity.target = findEntity(*this, identifiers.intern(entity.values->alias));
    if (entity.isDefined) {
      diagnostics.error(entity.location, "'{}' is defined here, so it cannot be an alias of '{}'",
                        entity.text(), entity.values->alias);
    } else if (entity.target == &entity) {
      diagnostics.error(entity.location, "'{}' is an alias of itself", entity.text());
    } else if (entity.target != nullptr &&
               (entity.target->isDefined || entity.target->isTentative || entity.target->isAlias()) &&
               entity.target->kind == entity.kind) {
      entity.target->isUsed = true;
      definitions.push_back({.symbol = &entity});
    } else {
      diagnostics.error(entity.location, "'{}' is an alias of '{}', which this file does not define",
                        entity.text(), entity.values->alias);
    }
  } else if (entity.isTentative) {
    if (entity.type->isArray() && !entity.type->isComplete) {
      diagnostics.warning(Warning::Obsolete, entity.location, "the array '{}' is assumed to have one element",
                          entity.text());
      entity.type = types.arrayOf(entity.type->base, 1);
    }
    if (requireCompleteObject(*this, entity)) definitions.push_back({.symbol = &entity});
  } else if (entity.body != nullptr && entity.linkage == Linkage::External && !entity.isInlineOnly()) {
    definitions.push_back({.symbol = &entity, .function = entity.body});
  } else if (entity.linkage == Linkage::Internal && !entity.isDefined && entity.isUsed) {
    diagnostics.warning(Warning::UndefinedInternal, entity.location,
                        "the static function '{}' is used but never defined", entity.text());
  }
}

TopLevel Sema::finish() {
  definitions = std::move(postponed_);
  applyWeakPragmas();
  for (Symbol* symbol : scopes.symbols()) {
    if (symbol->linkage != Linkage::None) finishEntity(*symbol);
  }
  for (const Symbol* symbol : scopes.symbols()) {
    const bool isKept = symbol->isUsed || symbol->values != nullptr || symbol->flags.has(Flag::Unused) ||
                        symbol->flags.has(Flag::Used) || symbol->flags.has(Flag::Inline);
    if (symbol->linkage != Linkage::Internal || isKept || symbol->type->isConst()) continue;
    const bool isFunction = symbol->kind == SymbolKind::Function;
    diagnostics.warning(isFunction ? Warning::UnusedFunction : Warning::UnusedVariable, symbol->location,
                        "unused {} '{}'", isFunction ? "function" : "variable", symbol->text());
  }
  if (observer != nullptr) observer->onEnd();
  return {definitions};
}

}  // namespace cem
