#include <algorithm>

#include "sema/check/expressions/conversions.h"
#include "sema/lint/constraints.h"

namespace cem {
namespace {

/// C89 lets no qualifier appear twice, not even through a typedef.
void constrainQualifiers(const LintContext& lint, syntax::Qualifiers qualifiers, unsigned seen) {
  if (lint.sema.dialect.hasC99()) return;
  for (const auto& [qualifier, location] : qualifiers) {
    const unsigned mask = 1U << static_cast<unsigned>(qualifier);
    if ((std::exchange(seen, seen | mask) & mask) != 0)
      forbid(lint, location, "a repeated qualifier before C99");
  }
}

/// C17 6.7, paragraph 2, and 6.9.1, paragraph 6. Only a plain `struct s;` declares a tag anew.
void constrainEmptyDeclaration(const LintContext& lint, const syntax::Specifiers& specifiers,
                               const Type& type) {
  using syntax::Storage;
  if (lint.sema.prototypeDepth > 0)
    return forbid(lint, specifiers.range, "a declaration of no parameter here");
  const bool isAutomatic = specifiers.storage == Storage::Auto || specifiers.storage == Storage::Register;
  if (specifiers.noreturnLocation.isValid() || (isAutomatic && lint.sema.scopes.isAtFileScope()))
    return forbid(lint, specifiers.range, "this specifier in a declaration of nothing");
  if (type.tag == nullptr ||
      (specifiers.storage == Storage::None && specifiers.qualifiers.empty() && specifiers.alignments.empty()))
    return;
  const auto* record = specifiers.type->tryAs<syntax::RecordType>();
  const auto* enumeration = specifiers.type->tryAs<syntax::EnumType>();
  const auto mentionsOld = [&](const auto* written) {
    return written != nullptr && !written->hasBody &&
           (type.tag->location != written->tag.location || type.tag->shadowed != nullptr);
  };
  if (mentionsOld(record) || mentionsOld(enumeration))
    forbid(lint, specifiers.range, "a declaration that only mentions a tag");
}

/// A union counts too, if any of its members does (C17 6.7.2.1, paragraph 3).
bool endsFlexibly(const Type& type) {
  return type.isRecord() &&
         (type.tag->hasFlexibleArray ||
          (type.tag->isUnion() && std::ranges::any_of(type.tag->members, [](const Member& member) {
             return endsFlexibly(*member.type);
           })));
}

/// Sema itself reports an array of structs that end so.
void constrainElements(const LintContext& lint, const Type& type, SourceLoc location) {
  if (type.isArray() && endsFlexibly(*type.base) && type.base->tag->isUnion())
    forbid(lint, location, "an array of unions that hold a flexible array member");
}

void constrainMember(const LintContext& lint, const Tag& record, const Member& member) {
  const Type& type = *member.type;
  constrainElements(lint, type, member.location);
  if (type.isVariablyModified) forbid(lint, member.location, "a member of a variably modified type");
  if (!record.isUnion() && endsFlexibly(type))
    forbid(lint, member.location, "a member that has a flexible array member");
  if (lint.sema.dialect.hasC99() || type.isError()) return;
  if (!type.isComplete) forbid(lint, member.location, "a flexible array member before C99");
  if (member.isBitField &&
      (type.isEnum() || (type.kind != TypeKind::Int && type.kind != TypeKind::UnsignedInt)))
    forbid(lint, member.location, "a bit-field of this type before C99");
}

void constrainInitializer(const LintContext& lint, const syntax::Expr& initializer, const Symbol& symbol) {
  if (symbol.type->isArray() && writtenAs<syntax::CompoundLiteralExpr>(initializer) != nullptr)
    forbid(lint, initializer.range, "a compound literal as this initializer");
  if (symbol.kind == SymbolKind::Static) constrainStaticValue(lint, initializer);
}

/// C23 6.7.13.
void constrainAttributes(const LintContext& lint, syntax::Attributes attributes, const Type& type) {
  for (const syntax::Attribute& attribute : attributes) {
    const std::string_view name = attribute.name.text();
    if (name == "__fallthrough__" || (name == "__noreturn__" && !type.isFunction() && !type.isPointer()))
      forbid(lint, attribute.name.location, "this attribute on such a declaration");
  }
}

/// C17 6.2.2 and 6.7.6.2.
void constrainLinkage(const LintContext& lint, const Symbol& symbol) {
  const Type& type = *symbol.type;
  if (symbol.linkage == Linkage::Internal && symbol.isTentative && type.isArray() && !type.isComplete)
    forbid(lint, symbol.location, "a static array without a size");
  if (symbol.linkage == Linkage::Internal && symbol.shadowed != nullptr &&
      symbol.shadowed->linkage == Linkage::None)
    forbid(lint, symbol.location, "one name to have both internal and external linkage");
  if (symbol.kind == SymbolKind::Function && type.isFunction() && type.base->isVariablyModified)
    forbid(lint, symbol.location, "a function with a result of a variably modified type");
}

}  // namespace

void constrainSpecifiers(const LintContext& lint, const syntax::Specifiers& specifiers, const Type& type,
                         bool standsAlone) {
  if (standsAlone) constrainEmptyDeclaration(lint, specifiers, type);
  constrainQualifiers(lint, specifiers.qualifiers, type.qualifiers);
  if (type.isFunction() && !specifiers.qualifiers.empty())
    forbid(lint, specifiers.range, "a qualified function type");
  const auto* primitive = type.isComplex() ? specifiers.type->tryAs<syntax::PrimitiveType>() : nullptr;
  if (primitive == nullptr) return;
  if (type.base->isInteger()) forbid(lint, primitive->range, "a complex integer");
  if (primitive->keywords == bit(syntax::Primitive::Complex))
    forbid(lint, primitive->range, "'_Complex' without a floating type");
}

void constrainDeclaration(const LintContext& lint, const syntax::Specifiers& specifiers,
                          const syntax::Declarator& declarator, const Symbol& symbol) {
  const Type& type = *symbol.type;
  const std::string_view name = symbol.text();
  if (name == "__func__" || name == "__VA_ARGS__" || name == "__VA_OPT__")
    forbid(lint, symbol.location, fmt::format("a declaration of '{}'", name));
  if (!specifiers.range.first.isValid() && !lint.sema.dialect.hasC99())
    forbid(lint, symbol.location, "a declaration without any specifier");
  if (declarator.initializer != nullptr) {
    constrainInitializer(lint, *declarator.initializer, symbol);
    const auto* list = declarator.initializer->tryAs<syntax::InitializerList>();
    if (list != nullptr && list->items.empty() && type.isArray() && type.size == 0 &&
        !type.hasVariableSize() && lint.sema.dialect.hasC23())
      forbid(lint, list->range, "an array without elements");
  }
  if (const auto* pointer =
          declarator.type != nullptr ? declarator.type->tryAs<syntax::PointerType>() : nullptr)
    constrainQualifiers(lint, pointer->qualifiers, 0);
  if (specifiers.noreturnLocation.isValid() && symbol.kind != SymbolKind::Function)
    forbid(lint, specifiers.noreturnLocation, "'_Noreturn' on what is no function");
  if (specifiers.inlineLocation.isValid() && symbol.kind == SymbolKind::Typedef)
    forbid(lint, specifiers.inlineLocation, "'inline' on a typedef");
  constrainAttributes(lint, specifiers.attributes, type);
  constrainElements(lint, type, symbol.location);
  constrainLinkage(lint, symbol);
}

/// C17 6.7.2.1.
void constrainRecord(const LintContext& lint, const Tag& record) {
  const auto isNamed = [](const Member& member) {
    return member.type->isError() || (!member.isPadding() && member.type->isComplete);
  };
  if (!record.members.empty() && std::ranges::none_of(record.members, isNamed))
    forbid(lint, record.location, "a struct or union without a named member");
  for (const Member& member : record.members) constrainMember(lint, record, member);
}

/// C17 6.8.5, paragraph 3. Sema itself reports a storage class.
void constrainLoopDeclaration(const LintContext& lint) {
  if (lint.sema.dialect.hasC23()) return;
  const Scopes& scopes = lint.sema.scopes;
  if (!scopes.innermostTags().empty())
    return forbid(lint, scopes.innermostTags()[0]->location,
                  "a 'for' loop to declare a tag or an enumerator");
  for (const Symbol* symbol : scopes.innermostSymbols()) {
    if (symbol->kind == SymbolKind::Enumerator)
      return forbid(lint, symbol->location, "a 'for' loop to declare a tag or an enumerator");
    if (symbol->kind == SymbolKind::Function && !symbol->target->isImplicit)
      return forbid(lint, symbol->location, "a 'for' loop to declare a function");
  }
}

/// C17 6.9.1, 6.7.4 and 6.7.6.3.
void constrainDefinition(const LintContext& lint, const syntax::FunctionDefinition& definition,
                         const Function& function) {
  const Symbol& symbol = *function.symbol;
  if (symbol.text() == "main" && (symbol.flags.has(Flag::Inline) || symbol.linkage == Linkage::Internal))
    forbid(lint, function.location, "'main' to be inline or static");
  if (symbol.text() == "main" && definition.specifiers.noreturnLocation.isValid())
    forbid(lint, function.location, "'main' to be '_Noreturn'");
  const bool isOldStyle = !definition.declarator.type->as<syntax::FunctionType>().names.empty();
  if (isOldStyle && lint.sema.dialect.hasC23())
    forbid(lint, function.location, "an old-style definition since C23");
  for (const Parameter& parameter : function.parameters) {
    if (parameter.symbol->name == nullptr && !lint.sema.dialect.hasC23())
      forbid(lint, parameter.symbol->location, "a parameter without a name in a definition before C23");
    if (isOldStyle && !areCompatibleUnqualified(parameter.passedAs,
                                                argumentType(lint.sema, parameter.symbol->type->unqualified)))
      forbid(lint, parameter.symbol->location,
             "a prototype that differs from the promoted type of this parameter");
  }
}

/// C17 6.7.4, paragraph 7.
void constrainInlineFunctions(const LintContext& lint) {
  if (lint.sema.dialect.gnuInline) return;
  for (const Symbol* symbol : lint.sema.scopes.symbols()) {
    if (symbol->linkage == Linkage::External && symbol->flags.has(Flag::Inline) &&
        !symbol->flags.has(Flag::GnuInline) && !symbol->isDefined)
      forbid(lint, symbol->location, "an inline function that is never defined");
  }
}

}  // namespace cem
