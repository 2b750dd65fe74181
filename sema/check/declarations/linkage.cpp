#include "sema/check/declarations/linkage.h"

#include <algorithm>

#include "sema/builtins/library_functions.h"
#include "sema/check/declarations/declarations.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

using syntax::Storage;

void reportConflict(Sema& sema, const Symbol& entity, SourceLoc location, const std::string& message) {
  sema.diagnostics.error(location, "{}", message);
  sema.diagnostics.note(entity.location, "previous {}declaration is here",
                        entity.isImplicit ? "implicit " : "");
}

bool holdsError(const Type* type) {
  return type->isError() || std::ranges::any_of(type->parameters, &Type::isError);
}

bool arePassedAlike(const Type* left, const Type* right) {
  return left->isPointer() == right->isPointer() && left->isFloating() == right->isFloating() &&
         left->size == right->size;
}

/// The calls so far took the function for the library's of that name, which the program's own need not be.
bool replacesLibraryGuess(Sema& sema, const Symbol& entity, const Declared& declared) {
  const Type* guess = entity.type;
  const Type* type = declared.type;
  if (type->base->isFloating() != guess->base->isFloating()) return false;
  if (!arePassedAlike(type->base, guess->base) ||
      (type->hasPrototype && !std::ranges::equal(type->parameters, guess->parameters, arePassedAlike))) {
    sema.diagnostics.warning(Warning::ImplicitFunctionDeclaration, declared.name.location,
                             "'{}' was called as the library's function, of type {}", entity.text(),
                             quoted(guess));
    sema.diagnostics.note(entity.location, "previous implicit declaration is here");
  }
  return true;
}

/// A call may have guessed a function's type. A later declaration replaces the guess if the calls stay right.
bool replacesGuess(Sema& sema, const Symbol& entity, const Declared& declared) {
  if (!entity.isImplicit || !declared.type->isFunction()) return false;
  const Type* result = declared.type->base;
  const Type* guessed = entity.type->base;
  if (entity.type->hasPrototype) return replacesLibraryGuess(sema, entity, declared);
  if (areCompatible(result, guessed)) return true;
  if (!result->isVoid() && (sema.dialect.isoC || result->isFloating() || result->size != guessed->size))
    return false;
  sema.diagnostics.warning(Warning::ImplicitFunctionDeclaration, declared.name.location,
                           "'{}' was called as if it returned 'int'", entity.text());
  sema.diagnostics.note(entity.location, "previous implicit declaration is here");
  return true;
}

/// The type that a declaration must be compatible with, which an old-style definition makes more exact.
const Type* typeToMatch(Sema& sema, const Symbol& entity, const Type* declared) {
  if (!entity.isDefined || entity.type->hasPrototype || !declared->hasPrototype) return entity.type;
  const auto passed = sema.oldStyleParameters.find(&entity);
  return passed != sema.oldStyleParameters.end() ? sema.types.prototype(entity.type->base, passed->second)
                                                 : entity.type;
}

bool mergeType(Sema& sema, Symbol& entity, const Declared& declared) {
  const Type* known = typeToMatch(sema, entity, declared.type);
  if (replacesGuess(sema, entity, declared)) {
    entity.type = declared.type;
  } else if (areCompatible(known, declared.type) &&
             entity.type->isFunction() == declared.type->isFunction()) {
    entity.type = sema.types.composite(entity.type, declared.type);
  } else {
    if (holdsError(known) || holdsError(declared.type)) return false;
    reportConflict(sema, entity, declared.name.location,
                   fmt::format("conflicting types for '{}': {} and {}", entity.text(), quoted(declared.type),
                               quoted(known)));
    return false;
  }
  return true;
}

bool mergeLinkage(Sema& sema, Symbol& entity, const Declared& declared) {
  const SourceLoc location = declared.name.location;
  if (declared.storage == Storage::Static && entity.linkage == Linkage::External) {
    // Old code calls a function first, and makes it static where it defines it.
    if (!sema.dialect.isoC || entity.isInlineOnly()) {
      entity.linkage = Linkage::Internal;
      return true;
    }
    reportConflict(sema, entity, location,
                   fmt::format("static declaration of '{}' follows a non-static declaration", entity.text()));
    return false;
  }
  if (declared.storage == Storage::None && entity.kind == SymbolKind::Static &&
      entity.linkage == Linkage::Internal && sema.dialect.isoC) {
    reportConflict(sema, entity, location,
                   fmt::format("non-static declaration of '{}' follows a static declaration", entity.text()));
    return false;
  }
  if (declared.attributes.flags.has(Flag::ThreadLocal) != entity.flags.has(Flag::ThreadLocal)) {
    reportConflict(sema, entity, location,
                   fmt::format("only one of the declarations of '{}' is thread-local", entity.text()));
    return false;
  }
  return true;
}

bool isInOldHeader(const Sema& sema, SourceLoc location) {
  return sema.dialect.seventhEdition && sema.diagnostics.sources().isInSystemHeader(location);
}

bool replacesHeader(const Sema& sema, const Symbol& entity, const Declared& declared) {
  return isInOldHeader(sema, entity.location) && entity.type->isFunction() &&
         !areCompatible(entity.type, declared.type);
}

Symbol* newEntity(Sema& sema, const Declared& declared) {
  auto* entity = sema.permanent.make<Symbol>(
      Symbol{.kind = declared.type->isFunction() ? SymbolKind::Function : SymbolKind::Static,
             .linkage = declared.storage == Storage::Static ? Linkage::Internal : Linkage::External,
             .location = declared.name.location,
             .name = declared.name.identifier,
             .type = declared.type});
  if (entity->kind == SymbolKind::Function) addKnownFlags(*entity);
  return entity;
}

/// Whether this declaration makes the file define the function for others too. C99 and GNU C before it
/// disagree on what `extern inline` means.
bool asksForExternalDefinition(const Sema& sema, const Symbol& entity, const Declared& declared) {
  const bool isInline = declared.attributes.flags.has(Flag::Inline);
  if (sema.dialect.gnuInline || entity.flags.has(Flag::GnuInline))
    return isInline && declared.storage != Storage::Extern;
  return !isInline || declared.storage == Storage::Extern;
}

void bindInBlock(Sema& sema, Symbol* entity, SourceLoc location) {
  const Symbol* earlier = sema.scopes.ifInnermost(entity->name->symbol);
  auto* proxy = sema.scratch.make<Symbol>(Symbol{.kind = entity->kind,
                                                 .linkage = entity->linkage,
                                                 .flags = entity->flags,
                                                 .location = location,
                                                 .alignment = entity->alignment,
                                                 .name = entity->name,
                                                 .type = entity->type,
                                                 .target = entity});
  if (earlier != nullptr && earlier->linkage != Linkage::None) {
    sema.scopes.bind(proxy);
  } else {
    bindUnique(sema, proxy);
  }
}

}  // namespace

Symbol* findEntity(Sema& sema, const Identifier* name) {
  for (Symbol* symbol = name->symbol; symbol != nullptr; symbol = symbol->shadowed) {
    if (symbol->linkage != Linkage::None) return symbol->target != nullptr ? symbol->target : symbol;
  }
  const auto hidden = sema.hiddenEntities.find(name);
  return hidden != sema.hiddenEntities.end() ? hidden->second : nullptr;
}

Symbol* declareLinked(Sema& sema, const Declared& declared) {
  // V7's headers have no prototypes.
  if (const Type* type = declared.type; isInOldHeader(sema, declared.name.location) && type->isFunction() &&
                                        type->hasPrototype && !type->isVariadic) {
    return declareLinked(sema, {declared.name, sema.types.oldStyleFunction(type->base), declared.storage,
                                declared.attributes});
  }
  Identifier* name = declared.name.identifier;
  Symbol* entity = findEntity(sema, name);
  // They declare few functions at all, so a program's own use of a name wins, before the header or after it.
  if (entity != nullptr && isInOldHeader(sema, declared.name.location) &&
      !isInOldHeader(sema, entity->location))
    return entity;
  const bool conflicts =
      entity != nullptr && (replacesHeader(sema, *entity, declared) ||
                            !(mergeType(sema, *entity, declared) && mergeLinkage(sema, *entity, declared)));
  if (entity == nullptr || conflicts) {
    entity = newEntity(sema, declared);
    if (!sema.scopes.isAtFileScope()) sema.hiddenEntities[name] = entity;
  }
  if (entity->isImplicit) entity->location = declared.name.location;
  entity->isImplicit = false;
  const bool wasGnuInline = entity->flags.has(Flag::GnuInline);
  applyAttributes(sema, declared.attributes, *entity);
  if (!sema.visibilities.empty()) applyVisibilityPragma(sema, *entity, declared.name.location);
  if (!sema.scopes.isAtFileScope()) {
    bindInBlock(sema, entity, declared.name.location);
    return entity;
  }
  if (!wasGnuInline && entity->flags.has(Flag::GnuInline) && !entity->isDefined)
    entity->needsExternalDefinition = false;
  entity->needsExternalDefinition =
      entity->needsExternalDefinition || asksForExternalDefinition(sema, *entity, declared);
  if (conflicts) {
    sema.scopes.bind(entity);
  } else if (name->symbol != entity) {
    bindUnique(sema, entity);
  }
  return entity;
}

void declareImplicitFunction(Sema& sema, syntax::Name name, const Type* type) {
  Symbol*& entity = sema.hiddenEntities[name.identifier];
  if (entity == nullptr) {
    entity = newEntity(sema, {name, type, Storage::Extern, {}});
    entity->isImplicit = true;
  }
  if (sema.scopes.isAtFileScope()) {
    sema.scopes.bind(entity);
  } else {
    bindInBlock(sema, entity, name.location);
  }
}

}  // namespace cem
