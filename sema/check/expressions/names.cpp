#include "sema/check/expressions/names.h"

#include "preprocessor/token_kinds.h"
#include "sema/builtins/builtins.h"
#include "sema/check/declarations/initializers.h"
#include "sema/check/declarations/linkage.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/statements/function_state.h"

namespace cem {
namespace {

/// `static const char __func__[] = "name";` (C17 6.4.2.2)
Expr* functionName(Sema& sema) {
  FunctionState& function = *sema.function;
  if (function.nameVariable == nullptr) {
    const std::string_view name = function.symbol->text();
    const Type* type = sema.types.arrayOf(
        sema.types.qualified(sema.types.basic(TypeKind::Char), constQualifier), name.size() + 1);
    const Initializer* initializer = singleInitializer(sema, sema.build.string(name, type), type);
    function.nameVariable = sema.scratch.make<Symbol>(
        Symbol{.kind = SymbolKind::Static, .type = type, .initializer = initializer});
  }
  return sema.build.variable(function.nameVariable);
}

/// V7's compiler kept eight letters of a name, so its programs can spell one in two ways.
Symbol* symbolWithSameStart(const Sema& sema, std::string_view name) {
  constexpr std::size_t keptLetters = 8;
  Symbol* found = nullptr;
  for (const Symbol* known : sema.scopes.symbols()) {
    if (known->name != nullptr && known->name->symbol == known && known->kind != SymbolKind::Typedef &&
        !known->type->isError() && known->text().substr(0, keptLetters) == name.substr(0, keptLetters))
      found = known->name->symbol;
  }
  return found;
}

[[gnu::noinline]] Expr* checkUndeclaredName(Sema& sema, const syntax::NameExpr& name) {
  const auto keyword = static_cast<Tok>(name.identifier->keyword);
  if (keyword == Tok::Nullptr) return sema.build.integer(0, sema.types.nullptrType());
  if (keyword == Tok::True || keyword == Tok::False)
    return sema.build.integer(keyword == Tok::True ? 1 : 0, sema.types.basic(TypeKind::Bool));
  const std::string_view text = name.identifier->name();
  if (text == "__func__" || text == "__FUNCTION__" || text == "__PRETTY_FUNCTION__") {
    if (sema.function != nullptr) return functionName(sema);
    return sema.build.string("", sema.types.arrayOf(sema.types.basic(TypeKind::Char), 1));
  }
  if (Expr* function = builtinAsFunction(sema, text)) return function;
  // In old C, `extern` in a block declares the name for the rest of the file.
  if (Symbol* entity = sema.dialect.isoC ? nullptr : findEntity(sema, name.identifier))
    return objectOf(sema, entity);
  if (Symbol* symbol = sema.dialect.seventhEdition ? symbolWithSameStart(sema, text) : nullptr) {
    sema.diagnostics.warning(Warning::Obsolete, name.range,
                             "'{}' is taken for '{}', which has the same first eight letters", text,
                             symbol->text());
    syntax::NameExpr respelt = name;
    respelt.identifier = symbol->name;
    return checkName(sema, respelt);
  }

  SpellingSuggester hint(text);
  for (const Symbol* known : sema.scopes.symbols()) {
    if (known->kind != SymbolKind::Typedef && !known->type->isError()) hint.consider(known->text());
  }
  sema.diagnostics.error(name.range, "use of undeclared identifier '{}'{}", text, suggestionText(hint));
  // Further uses in this block say nothing new.
  if (sema.function != nullptr)
    sema.scopes.bind(sema.scratch.make<Symbol>(
        Symbol{.isUsed = true, .name = name.identifier, .type = sema.types.error()}));
  return sema.build.error();
}

}  // namespace

std::string suggestionText(const SpellingSuggester& suggester) {
  return suggester.best().empty() ? "" : fmt::format("; did you mean '{}'?", suggester.best());
}

Expr* checkName(Sema& sema, const syntax::NameExpr& name) {
  Symbol* symbol = name.identifier->symbol;
  if (symbol == nullptr) return checkUndeclaredName(sema, name);
  symbol->isUsed = true;
  if (symbol->flags.has(Flag::Deprecated)) [[unlikely]] {
    sema.diagnostics.warning(Warning::DeprecatedDeclarations, name.range, "'{}' is deprecated",
                             symbol->text());
    sema.diagnostics.note(symbol->location, "'{}' is declared here", symbol->text());
  }
  switch (symbol->kind) {
    case SymbolKind::Enumerator: return sema.build.integer(symbol->constant->integer(), symbol->type);
    case SymbolKind::Typedef:
      return sema.fail(name.range, "'{}' is a type, where an expression is expected", symbol->text());
    default: return objectOf(sema, symbol);
  }
}

}  // namespace cem
