// Declarations that say too little, too much, or hide another.

#include "sema/lint/checks.h"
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

}  // namespace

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

void lintShadow(const LintContext& lint, const Symbol& symbol) {
  const Symbol* hidden = symbol.shadowed;
  if (hidden == nullptr || symbol.linkage != Linkage::None || hidden->kind == SymbolKind::Function ||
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
