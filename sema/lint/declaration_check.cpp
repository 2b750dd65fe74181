// Declarations that say too little, too much, or hide another.

#include <algorithm>

#include "sema/builtins/library_functions.h"
#include "sema/check/statements/function_state.h"
#include "sema/lint/checks.h"
#include "sema/lint/value_range.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

void lintSpecifiers(const LintContext& lint, const syntax::Specifiers& specifiers) {
  unsigned seen = 0;
  for (const auto& [qualifier, location] : specifiers.qualifiers) {
    if (isInMacro(location)) continue;
    const unsigned mask = 1U << static_cast<unsigned>(qualifier);
    if ((std::exchange(seen, seen | mask) & mask) != 0)
      lint.warn(Warning::DuplicateDeclSpecifier, location, "this qualifier is repeated");
  }
  const SourceLoc storage = specifiers.storageLocation;
  if (!storage.isValid() || isInMacro(storage)) return;
  const auto comesFirst = [&](SourceLoc other) { return !isInMacro(other) && other.raw < storage.raw; };
  if ((specifiers.type != nullptr && comesFirst(specifiers.type->range.first)) ||
      (!specifiers.qualifiers.empty() && comesFirst(specifiers.qualifiers[0].location)))
    lint.warn(Warning::OldStyleDeclaration, storage,
              "the storage class is not at the start of the declaration");
}

void lintFunctionType(const LintContext& lint, const syntax::Specifiers& specifiers,
                      const syntax::FunctionType& function) {
  if (function.parameters.empty() && !function.ellipsisLocation.isValid() && !lint.sema.dialect.hasC23())
    lint.warn(Warning::StrictPrototypes, function.range,
              "this is no prototype; name the parameters' types, or write '(void)'");
  const auto* pointer = function.base != nullptr ? function.base->tryAs<syntax::PointerType>() : nullptr;
  if (function.base != nullptr && pointer == nullptr) return;
  for (const auto& [qualifier, location] : pointer != nullptr ? pointer->qualifiers : specifiers.qualifiers) {
    if (qualifier <= syntax::Qualifier::Volatile && !isInMacro(location))
      lint.warn(Warning::IgnoredQualifiers, location,
                "a qualifier on the result of a function has no effect");
  }
}

/// Pointers count as one kind, since the library's own table does not know `FILE` or `va_list`.
bool isPassedLike(const Type* own, const Type* known) {
  if (known->isPointer()) return own->isPointer() || own->isRecord();
  return own->isInteger() ? known->isInteger() && own->size == known->size : own->kind == known->kind;
}

}  // namespace

void lintLibraryName(const LintContext& lint, const Symbol& symbol) {
  constexpr std::size_t longestName = 9;
  if (symbol.linkage != Linkage::External || symbol.text().size() > longestName ||
      !lint.sema.dialect.hasC99() || !lint.wants(Warning::BuiltinDeclarationMismatch))
    return;
  const Type* known =
      headerOfFunction(symbol.text()).empty() ? nullptr : libraryFunctionType(lint.sema, symbol.text());
  const Type& own = *symbol.type;
  if (known == nullptr || symbol.text() == "_exit") return;
  if (own.isFunction() && isPassedLike(own.base, known->base) &&
      (!own.hasPrototype || std::ranges::equal(own.parameters, known->parameters, isPassedLike)))
    return;
  lint.warn(Warning::BuiltinDeclarationMismatch, symbol.location,
            "'{}' is a function of the C library, with the type {}", symbol.text(), quoted(known));
}

void lintLinkedDeclaration(LintContext& lint, const syntax::Specifiers& specifiers,
                           const syntax::Declarator& declarator, const Symbol& symbol) {
  const SourceLoc location = declarator.name.location;
  if (location == symbol.location) lintLibraryName(lint, symbol);
  if (symbol.target != nullptr)
    lint.warn(Warning::NestedExterns, location, "'{}' is declared in a block, where no header checks it",
              symbol.text());
  const bool onlyDeclares =
      symbol.kind == SymbolKind::Function ||
      (specifiers.storage == syntax::Storage::Extern && declarator.initializer == nullptr);
  if (!onlyDeclares || symbol.target != nullptr || !lint.wants(Warning::RedundantDecls) ||
      symbol.flags.has(Flag::Inline))
    return;
  const SourceLoc earlier = std::exchange(lint.declarations[&symbol], location);
  if (!earlier.isValid()) return;
  lint.warn(Warning::RedundantDecls, location, "'{}' is already declared", symbol.text());
  lint.sema.diagnostics.note(earlier, "previous declaration is here");
}

void lintMembersOf(const LintContext& lint, const Tag& record) {
  for (const Member& member : record.members) {
    const Type& type = *member.type;
    if (member.name == nullptr || type.tag == nullptr) continue;
    if (type.isRecord() && type.tag->hasFlexibleArray && !record.isUnion() &&
        &member != &record.members.back())
      lint.warn(Warning::VariableSizedTypeNotAtEnd, member.location,
                "the flexible array in '{}' lies over the members after it", member.name->name());
    if (!member.isBitField) continue;
    for (const Symbol* enumerator : type.tag->enumerators) {
      const Wide value = enumerator->constant->integer();
      if (rangeOfBits(member.bitWidth, value < 0).contains({value, value})) continue;
      lint.warn(Warning::BitfieldEnumConversion, member.location, "the bit-field '{}' is too narrow for '{}'",
                member.name->name(), enumerator->text());
      break;
    }
  }
}

void lintDeclarator(const LintContext& lint, const syntax::Specifiers& specifiers,
                    const syntax::Declarator& declarator) {
  lintSpecifiers(lint, specifiers);
  for (const syntax::Type* derived = declarator.type; derived != nullptr;) {
    if (const auto* function = derived->tryAs<syntax::FunctionType>()) {
      lintFunctionType(lint, specifiers, *function);
      for (const syntax::TypeName* parameter : function->parameters)
        lintDeclarator(lint, parameter->specifiers, parameter->declarator);
      derived = function->base;
    } else if (const auto* array = derived->tryAs<syntax::ArrayType>()) {
      if (array->length != nullptr && lint.wants(Warning::Vla) && !lint.checked(*array->length).isConstant())
        lint.warn(Warning::Vla, array->length->range, "the array has a variable length");
      derived = array->base;
    } else {
      derived = derived->as<syntax::PointerType>().base;
    }
  }
}

void lintMemberDeclarations(const LintContext& lint, const syntax::RecordType& record) {
  for (const syntax::Stmt* item : record.members) {
    const auto* declaration = item->tryAs<syntax::Declaration>();
    if (declaration == nullptr) continue;
    for (const syntax::Declarator& declarator : declaration->declarators)
      lintDeclarator(lint, declaration->specifiers, declarator);
  }
}

void lintShadow(const LintContext& lint, const Symbol& symbol) {
  const Symbol* hidden = symbol.shadowed;
  if (hidden == nullptr || symbol.linkage != Linkage::None ||
      (hidden->kind == SymbolKind::Function &&
       !(symbol.type->isPointer() && symbol.type->base->isFunction())) ||
      !lint.wants(Warning::Shadow))
    return;
  if (lint.sema.diagnostics.sources().isInSystemHeader(hidden->location)) return;
  lint.warn(Warning::Shadow, symbol.location, "this declaration of '{}' hides another", symbol.text());
  lint.sema.diagnostics.note(hidden->location, "the hidden declaration is here");
}

void lintMissingPrototype(const LintContext& lint, const syntax::FunctionDefinition& definition) {
  const syntax::Name name = definition.declarator.name;
  const Symbol* earlier = name.identifier->symbol;
  if (definition.specifiers.storage == syntax::Storage::Static ||
      definition.specifiers.inlineLocation.isValid() || name.text() == "main")
    return;
  if (earlier == nullptr || (!earlier->type->hasPrototype && earlier->linkage == Linkage::External))
    lint.warn(Warning::MissingPrototypes, name.location,
              "'{}' has no earlier prototype; declare it in a header, or make it 'static'", name.text());
}

/// Each file could then have a function of its own under one name (C17 6.7.4, paragraph 3).
void lintInInlineDefinition(const LintContext& lint, const Symbol& symbol, SourceLoc location) {
  const Symbol* function = lint.sema.function != nullptr ? lint.sema.function->symbol : nullptr;
  if (function == nullptr || !function->isInlineOnly() || lint.sema.dialect.gnuInline ||
      function->flags.has(Flag::GnuInline))
    return;
  const bool isOwnStatic = location == symbol.location && symbol.kind == SymbolKind::Static &&
                           symbol.linkage == Linkage::None && !symbol.type->isConst();
  if (isOwnStatic || symbol.linkage == Linkage::Internal)
    lint.warn(Warning::StaticInInline, location,
              "the static '{}' is in an inline function with external linkage", symbol.text());
}

void lintMain(const LintContext& lint, const Function& function) {
  const Type& type = *function.type;
  if (function.symbol->text() != "main" || !lint.sema.dialect.isoC) return;
  if (type.base->kind != TypeKind::Int) {
    lint.warn(Warning::Main, function.location, "'main' should return 'int', not {}", quoted(type.base));
  } else if (!type.parameters.empty() &&
             (type.parameters.size() == 1 || type.parameters[0]->kind != TypeKind::Int ||
              !type.parameters[1]->isPointer() || !type.parameters[1]->base->isPointer())) {
    lint.warn(Warning::Main, function.location,
              "the parameters of 'main' should be 'int' and 'char **', or none");
  }
}

}  // namespace cem
