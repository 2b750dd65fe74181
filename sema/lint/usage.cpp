// Names that are declared in vain. A variable is only set if each mention of it stores into it.

#include "sema/lint/checks.h"

namespace cem {
namespace {

/// The variable that an lvalue is, or is a part of.
const Symbol* variableHolding(const LintContext& lint, const syntax::Expr& object) {
  if (const auto* member = writtenAs<syntax::MemberExpr>(object))
    return member->isArrow ? nullptr : variableHolding(lint, *member->object);
  if (const auto* element = writtenAs<syntax::IndexExpr>(object))
    return lint.typeOf(*element->array).isArray() ? variableHolding(lint, *element->array) : nullptr;
  return lint.symbolOf(object);
}

bool mayGoUnused(const Symbol& symbol) {
  return symbol.name == nullptr || symbol.flags.has(Flag::Unused) || symbol.flags.has(Flag::Used) ||
         symbol.values != nullptr;
}

bool isOnlySet(const Symbol& symbol) {
  return symbol.mentions > 0 && symbol.idleMentions == symbol.mentions && !symbol.type->holdsVolatile();
}

}  // namespace

void noteStore(const LintContext& lint, const syntax::Expr& discarded) {
  const Symbol* target = nullptr;
  if (const auto* assignment = discarded.tryAs<syntax::AssignExpr>()) {
    target =
        assignment->isCompound ? lint.symbolOf(*assignment->left) : variableHolding(lint, *assignment->left);
  } else if (const auto* unary = discarded.tryAs<syntax::UnaryExpr>(); unary != nullptr && steps(unary->op)) {
    target = lint.symbolOf(*unary->operand);
  }
  if (target != nullptr && target->linkage == Linkage::None) ++target->idleMentions;
}

void lintUsage(const LintContext& lint, const Function& function) {
  for (const Parameter& parameter : function.parameters) {
    const Symbol& symbol = *parameter.symbol;
    if (mayGoUnused(symbol)) continue;
    if (!symbol.isUsed) {
      lint.warn(Warning::UnusedParameter, symbol.location, "unused parameter '{}'", symbol.text());
    } else if (isOnlySet(symbol)) {
      lint.warn(Warning::UnusedButSetParameter, symbol.location, "the parameter '{}' is set but never used",
                symbol.text());
    }
  }
  for (const Symbol* symbol : lint.locals) {
    if (mayGoUnused(*symbol)) continue;
    if (symbol->kind == SymbolKind::Typedef && !symbol->isUsed) {
      lint.warn(Warning::UnusedLocalTypedefs, symbol->location, "unused typedef '{}'", symbol->text());
    } else if (symbol->kind == SymbolKind::Static && symbol->target != nullptr && !symbol->isUsed) {
      lint.warn(Warning::UnusedVariable, symbol->location, "unused variable '{}'", symbol->text());
    } else if (isOnlySet(*symbol)) {
      lint.warn(Warning::UnusedButSetVariable, symbol->location, "the variable '{}' is set but never used",
                symbol->text());
    }
  }
}

/// A header's constants and inline functions are there for whoever needs them. Sema itself reports the others
/// that nothing names.
void lintUnusedStatics(const LintContext& lint) {
  for (const Symbol* symbol : lint.sema.scopes.symbols()) {
    if (symbol->linkage != Linkage::Internal || mayGoUnused(*symbol)) continue;
    const bool isInline = symbol->flags.has(Flag::Inline);
    if (symbol->kind == SymbolKind::Static) {
      if (!symbol->isUsed && symbol->type->isConst() && !symbol->type->isVolatile() &&
          isInMainFile(lint, symbol->location))
        lint.warn(Warning::UnusedConstVariable, symbol->location, "unused constant '{}'", symbol->text());
    } else if (symbol->isUsed && !isInline && symbol->mentions > 0 &&
               symbol->mentions == symbol->idleMentions) {
      lint.warn(Warning::UnusedFunction, symbol->location, "the function '{}' is used only by itself",
                symbol->text());
    }
  }
}

}  // namespace cem
