// Names that are declared in vain. A variable is only set if each mention of it stores into it.

#include "sema/lint/checks.h"
#include "utils/support/source_manager.h"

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

bool isOnlySet(const LintContext& lint, const Symbol& symbol) {
  const Mentions* mentions = lint.mentions.find(&symbol);
  return mentions != nullptr && mentions->stores > 0 && mentions->stores == mentions->all &&
         !symbol.type->holdsVolatile();
}

}  // namespace

void noteArrayParameters(LintContext& lint, const syntax::FunctionDefinition& definition,
                         const Function& function) {
  const auto& written = definition.declarator.type->as<syntax::FunctionType>().parameters;
  for (std::size_t index = 0; index < std::min(written.size(), function.parameters.size()); ++index) {
    const syntax::Type* derived = written[index]->declarator.type;
    if (derived != nullptr && derived->kind == syntax::Kind::ArrayType)
      lint.mentions[function.parameters[index].symbol].isArrayParameter = true;
  }
}

void noteStore(LintContext& lint, const syntax::Expr& discarded) {
  using syntax::UnaryOp;
  const Symbol* target = nullptr;
  if (const auto* assignment = discarded.tryAs<syntax::AssignExpr>()) {
    target =
        assignment->isCompound ? lint.symbolOf(*assignment->left) : variableHolding(lint, *assignment->left);
  } else if (const auto* unary = discarded.tryAs<syntax::UnaryExpr>();
             unary != nullptr && unary->op >= UnaryOp::PreIncrement && unary->op <= UnaryOp::PostDecrement) {
    target = lint.symbolOf(*unary->operand);
  }
  if (target != nullptr && target->kind == SymbolKind::Automatic) ++lint.mentions[target].stores;
}

void lintUsage(const LintContext& lint, const Function& function) {
  for (const Parameter& parameter : function.parameters) {
    const Symbol& symbol = *parameter.symbol;
    if (mayGoUnused(symbol)) continue;
    if (!symbol.isUsed) {
      lint.warn(Warning::UnusedParameter, symbol.location, "unused parameter '{}'", symbol.text());
    } else if (isOnlySet(lint, symbol)) {
      lint.warn(Warning::UnusedButSetParameter, symbol.location, "the parameter '{}' is set but never used",
                symbol.text());
    }
  }
  for (const Symbol* symbol : lint.locals) {
    if (mayGoUnused(*symbol)) continue;
    if (symbol->kind == SymbolKind::Typedef && !symbol->isUsed) {
      lint.warn(Warning::UnusedLocalTypedefs, symbol->location, "unused typedef '{}'", symbol->text());
    } else if (isOnlySet(lint, *symbol)) {
      lint.warn(Warning::UnusedButSetVariable, symbol->location, "the variable '{}' is set but never used",
                symbol->text());
    }
  }
}

/// A header's constants are there for whoever needs them.
void lintUnusedConstants(const LintContext& lint) {
  const SourceManager& sources = lint.sema.diagnostics.sources();
  for (const Symbol* symbol : lint.sema.scopes.symbols()) {
    if (symbol->kind != SymbolKind::Static || symbol->linkage != Linkage::Internal || symbol->isUsed ||
        !symbol->type->isConst())
      continue;
    const SourceFile& file = sources.fileOf(symbol->location);
    if (!mayGoUnused(*symbol) && !symbol->type->isVolatile() && !file.includedAt.isValid() &&
        sources.position(symbol->location).file == file.name)
      lint.warn(Warning::UnusedConstVariable, symbol->location, "unused constant '{}'", symbol->text());
  }
}

}  // namespace cem
