#include "sema/check/declarations/declarations.h"

#include <algorithm>
#include "sema/check/declarations/constant_objects.h"
#include "sema/check/declarations/initializers.h"
#include "sema/check/declarations/records.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/jumps.h"
#include "sema/constants/known_values.h"
#include "sema/constants/literals.h"
#include "sema/vectors/vector_types.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

void checkStaticAssertion(Sema& sema, const syntax::StaticAssertion& assertion) {
  const Expr* condition = checkIntegerConstant(sema, *assertion.condition, "the static assertion");
  if (condition == nullptr || !condition->isZero()) return;
  const std::string_view message = assertion.message != nullptr ? stringValue(sema, *assertion.message) : "";
  sema.diagnostics.error(assertion.condition->range, "static assertion failed{}{}",
                         message.empty() ? "" : ": ", message);
}

/// Whether neither of two compatible types says more than the other (C17 6.7, paragraph 3).
bool saysTheSame(const Type* left, const Type* right) {
  if (left == right || left->isError() || right->isError()) return true;
  return areSameTags(left->tag, right->tag) && left->isComplete == right->isComplete &&
         left->hasPrototype == right->hasPrototype &&
         (left->base == nullptr || saysTheSame(left->base, right->base)) &&
         std::ranges::equal(left->parameters, right->parameters, saysTheSame);
}

void declareTypedef(Sema& sema, const Declared& declared) {
  Identifier* name = declared.name.identifier;
  const Type* type = declared.type;
  if (type->tag != nullptr && type->tag->firstTypedef == nullptr) type->tag->firstTypedef = name;
  if (declared.attributes.flags.has(Flag::TransparentUnion) && type->isRecord())
    type->tag->isTransparent = type->tag->isUnion();
  if (declared.attributes.flags.has(Flag::Packed)) {
    sema.diagnostics.warning(Warning::Attributes, declared.name.location,
                             "'packed' has no effect on a typedef; put it after the closing brace");
  }
  if (declared.attributes.alignment != 0) type = sema.types.aligned(type, declared.attributes.alignment);

  if (Symbol* earlier = sema.scopes.ifInnermost(name->symbol);
      earlier != nullptr && earlier->kind == SymbolKind::Typedef) {
    if (areCompatible(earlier->type, type) && saysTheSame(earlier->type, type) && !type->isVariablyModified) {
      if (!sema.dialect.hasC11() && !sema.diagnostics.sources().isInSystemHeader(earlier->location))
        sema.diagnostics.warning(Warning::Pedantic, declared.name.location, "repeating a typedef needs C11");
      // The strictest alignment that any of its declarations asks for holds.
      if (type->hasOwnAlignment && type->alignment > earlier->type->alignment)
        earlier->type = sema.types.named(type, name);
      return;
    }
    sema.diagnostics.error(declared.name.location, "redefinition of typedef '{}' as {}", name->name(),
                           quoted(type));
    sema.diagnostics.note(earlier->location, "previous definition is here");
    return;
  }
  Arena& arena = sema.scopes.isAtFileScope() ? sema.permanent : sema.scratch;
  bindUnique(sema, arena.make<Symbol>(Symbol{.kind = SymbolKind::Typedef,
                                             .flags = declared.attributes.flags,
                                             .location = declared.name.location,
                                             .name = name,
                                             .type = sema.types.named(type, name)}));
}

void declareFileScopeObject(Sema& sema, const Declared& declared, const syntax::Expr* initializer) {
  Symbol* entity = declareLinked(sema, declared);
  if (initializer == nullptr) {
    if (declared.storage == syntax::Storage::Extern || entity->isDefined) return;
    entity->isTentative = true;
    entity->location = declared.name.location;
    return;
  }
  if (entity->isDefined || entity->isAlias()) {
    sema.diagnostics.error(declared.name.location, "redefinition of '{}'", entity->text());
    sema.diagnostics.note(entity->location, "previous definition is here");
    if (entity->isAlias()) return;
  }
  if (declared.storage == syntax::Storage::Extern && !declared.type->isConst() && sema.dialect.isoC)
    sema.diagnostics.warning(Warning::ExternInitializer, declared.name.location,
                             "'{}' is declared 'extern', but its initializer defines it", entity->text());
  entity->isDefined = true;
  entity->isTentative = false;
  entity->location = declared.name.location;
  sema.definitions.push_back(
      {.symbol = entity, .initializer = initializeStatic(sema, *entity, *initializer)});
}

/// The sizes of a declarator's variable arrays are fixed where it stands, so no jump may pass it.
void evaluatePendingSizes(Sema& sema, const Type* type, SourceLoc location) {
  const Expr* sizes = std::exchange(sema.pendingSizes, nullptr);
  if (sema.function == nullptr) return;
  if (sizes != nullptr)
    sema.statementStack.push_back(sema.build.statement<ExprStmt>(StmtKind::Evaluate, location, sizes));
  if (type->isVariablyModified) enterGuard(sema, Guard::Kind::VariableArray, location, nullptr);
}

void declareOne(Sema& sema, const Declared& declared, const syntax::Expr* initializer, Expr* inferred) {
  using syntax::Storage;
  const bool isObject = declared.storage != Storage::Typedef && !declared.type->isFunction();
  if (isObject && sema.scopes.isAtFileScope()) {
    declareFileScopeObject(sema, declared, initializer);
  } else if (isObject && declared.storage != Storage::Extern) {
    declareLocal(sema, declared, initializer, inferred);
  } else {
    if (initializer != nullptr) {
      sema.diagnostics.error({declared.name.location, initializer->range}, "{} cannot have an initializer",
                             isObject ? "an 'extern' declaration in a block" : "a function or a typedef");
    }
    if (declared.storage == Storage::Typedef) {
      declareTypedef(sema, declared);
    } else if (declared.type->isVariablyModified) {
      sema.diagnostics.error(declared.name.location,
                             "an object with linkage cannot have a variably modified type");
    } else {
      declareLinked(sema, declared);
    }
  }
}

/// What `auto` stands for, in a declarator that may add pointers to it. Null if the value does not tell.
const Type* inferredBase(const Type* value, const syntax::Type* derived) {
  for (; derived != nullptr && !value->isError(); value = value->base) {
    const auto* pointer = derived->tryAs<syntax::PointerType>();
    if (pointer == nullptr || !value->isPointer()) return nullptr;
    derived = pointer->base;
  }
  return value;
}

/// A declaration needs a declarator, a tag or enumerators (C17 6.7, paragraph 2).
void warnOfEmptyDeclaration(Sema& sema, const syntax::Specifiers& specifiers) {
  const syntax::Type* type = specifiers.type;
  const auto* record = type != nullptr ? type->tryAs<syntax::RecordType>() : nullptr;
  const bool hasWords =
      type != nullptr || specifiers.storage != syntax::Storage::None || !specifiers.qualifiers.empty();
  const bool declares = record != nullptr ? static_cast<bool>(record->tag)
                                          : type != nullptr && type->kind == syntax::Kind::EnumType;
  if (declares && specifiers.inlineLocation.isValid())
    sema.diagnostics.error(specifiers.inlineLocation, "'inline' can be applied only to a function");
  if (declares && specifiers.storage == syntax::Storage::Typedef && !specifiers.isErroneous &&
      sema.dialect.isoC)
    sema.diagnostics.warning(Warning::Obsolete, specifiers.storageLocation, "the 'typedef' gives no name");
  if (specifiers.isErroneous || declares || !hasWords) return;
  sema.diagnostics.warning(Warning::MissingDeclarations, specifiers.range,
                           "the declaration does not declare anything");
}

/// `register char *top asm("sp");` at file scope. Any other register would have to be kept from all code.
void declareStackPointer(Sema& sema, const Declared& declared, const syntax::Declarator& declarator) {
  std::string_view name = declared.attributes.values->asmName;
  if (name.starts_with('%')) name.remove_prefix(1);
  if (name != "sp" && name != "esp" && name != "rsp")
    sema.diagnostics.error(declarator.asmName->range,
                           "the only register that a variable at file scope can name is the stack pointer");
  const Type* type = declared.type;
  if (declarator.initializer != nullptr || !(type->isInteger() || type->isPointer() || type->isError()))
    type = sema.fail(declarator.range,
                     "a variable that names a register must be an integer or a pointer, "
                     "without an initializer")
               ->type;
  const Symbol* earlier = declared.name.identifier->symbol;
  if (earlier != nullptr && earlier->flags.has(Flag::StackPointer) && areCompatible(earlier->type, type))
    return;
  auto* symbol = sema.permanent.make<Symbol>(Symbol{.kind = SymbolKind::Static,
                                                    .isUsed = true,
                                                    .location = declared.name.location,
                                                    .name = declared.name.identifier,
                                                    .type = type,
                                                    .values = declared.attributes.values});
  symbol->flags.add(Flag::StackPointer);
  bindUnique(sema, symbol);
}

void checkDeclarators(Sema& sema, const syntax::Declaration& declaration) {
  const syntax::Specifiers& specifiers = declaration.specifiers;
  const Type* base =
      resolveSpecifiers(sema, specifiers, declaration.range.first, declaration.declarators.empty());
  const AttributeSet shared = readSpecifierAttributes(sema, specifiers);
  if (declaration.declarators.empty()) {
    warnOfEmptyDeclaration(sema, specifiers);
    evaluatePendingSizes(sema, sema.types.voidType(), specifiers.range.first);
  }
  for (const syntax::Declarator& declarator : declaration.declarators) {
    const bool infersType = base == nullptr && declarator.initializer != nullptr &&
                            (declarator.type == nullptr || sema.dialect.hasC23());
    Expr* inferred = infersType ? checkValue(sema, *declarator.initializer) : nullptr;
    const Type* own = infersType ? inferredBase(inferred->type, declarator.type) : nullptr;
    const Type* type = resolveDeclarator(
        sema, own != nullptr ? applyQualifiers(sema, own, specifiers.qualifiers) : base, declarator);
    Declared declared{declarator.name, type, specifiers.storage,
                      readAttributes(sema, declarator.attributes, shared)};
    declared.type = withTypeAttributes(sema, type, declared.attributes);
    if (declarator.asmName != nullptr) {
      editValues(sema, declared.attributes.values).asmName = stringValue(sema, *declarator.asmName);
      if (declared.storage == syntax::Storage::Register && sema.scopes.isAtFileScope()) {
        declareStackPointer(sema, declared, declarator);
        continue;
      }
    }
    checkSpecifiersSuit(sema, specifiers, declared);
    if (specifiers.constexprLocation.isValid()) makeConstantObject(sema, declared, specifiers, declarator);
    evaluatePendingSizes(sema, type, declarator.name.location);
    if (!declarator.name) continue;
    declareOne(sema, declared, declarator.initializer, inferred);
    if (sema.observer != nullptr) sema.observer->onDeclaration(specifiers, declarator);
    if (specifiers.storage == syntax::Storage::Typedef && sema.model.hasUnsignedBitFields)
      declarator.name.identifier->symbol->isImplicit = leavesSignOpen(specifiers);
  }
}

}  // namespace

void checkDeclaration(Sema& sema, const syntax::Stmt& item) {
  if (const auto* declaration = item.tryAs<syntax::Declaration>()) {
    checkDeclarators(sema, *declaration);
  } else if (const auto* assertion = item.tryAs<syntax::StaticAssertion>()) {
    checkStaticAssertion(sema, *assertion);
  } else if (const auto* pragma = item.tryAs<syntax::PackPragma>()) {
    sema.packLimit = pragma->alignment;
  } else if (const auto* visibility = item.tryAs<syntax::VisibilityPragma>()) {
    checkVisibilityPragma(sema, *visibility);
  }
}

void checkSpecifiersSuit(Sema& sema, const syntax::Specifiers& specifiers, Declared& declared) {
  using syntax::Storage;
  const bool isFunction = declared.type->isFunction();
  const bool isAutomatic = declared.storage == Storage::Auto || declared.storage == Storage::Register;
  if (isAutomatic && (isFunction || sema.scopes.isAtFileScope())) {
    sema.diagnostics.error(specifiers.storageLocation, "this storage class is not allowed {}",
                           isFunction ? "on a function" : "at file scope");
    declared.storage = Storage::None;
  }
  if (isFunction && declared.storage == Storage::Static && !sema.scopes.isAtFileScope() &&
      sema.dialect.isoC) {
    sema.diagnostics.error(specifiers.storageLocation,
                           "a function that is declared in a block cannot be 'static'");
  }
  if (specifiers.inlineLocation.isValid() && !isFunction && !declared.type->isError())
    sema.diagnostics.error(specifiers.inlineLocation, "'inline' can be applied only to a function");
  const bool hasStaticStorage = sema.scopes.isAtFileScope() || declared.storage == Storage::Static ||
                                declared.storage == Storage::Extern;
  if (specifiers.threadLocalLocation.isValid() &&
      (isFunction || !hasStaticStorage || declared.storage == Storage::Typedef)) {
    sema.diagnostics.error(specifiers.threadLocalLocation,
                           "'_Thread_local' can be applied only to an object with static storage");
  }
  if (specifiers.alignments.empty()) return;
  if (isFunction || declared.storage == Storage::Typedef || declared.storage == Storage::Register) {
    sema.diagnostics.error(specifiers.alignments[0]->range,
                           "'_Alignas' cannot be applied to a typedef, a function or a register variable");
  } else {
    checkAlignmentIsKept(sema, declared.type, declared.attributes.alignment, specifiers.alignments[0]->range);
  }
}

const Initializer* initializeStatic(Sema& sema, Symbol& symbol, const syntax::Expr& initializer) {
  const Initializer* result = checkInitializer(sema, symbol, initializer);
  rememberInitializer(sema, symbol, result);
  return result;
}

void bindUnique(Sema& sema, Symbol* symbol) {
  const Symbol* earlier = sema.scopes.ifInnermost(symbol->name->symbol);
  if (earlier != nullptr && !earlier->type->isError()) {
    const bool isSameKind = earlier->kind == symbol->kind ||
                            (earlier->kind <= SymbolKind::Static && symbol->kind <= SymbolKind::Static);
    sema.diagnostics.error(symbol->location, "redefinition of '{}'{}", symbol->text(),
                           isSameKind ? "" : " as a different kind of symbol");
    sema.diagnostics.note(earlier->location, "previous definition is here");
  }
  sema.scopes.bind(symbol);
}

bool requireCompleteObject(Sema& sema, Symbol& symbol) {
  const Type* type = symbol.type;
  if (type->isComplete) return true;
  symbol.type = sema.types.error();
  if (type->isArray()) {
    sema.diagnostics.error(symbol.location, "the array '{}' needs a size or an initializer", symbol.text());
    return false;
  }
  sema.diagnostics.error(symbol.location, "{} has the incomplete type {}",
                         symbol.name != nullptr ? fmt::format("'{}'", symbol.text()) : "the object",
                         quoted(type));
  if (type->tag != nullptr)
    sema.diagnostics.note(type->tag->location, "{} is declared here", quoted(type->tag->type));
  return false;
}

}  // namespace cem
