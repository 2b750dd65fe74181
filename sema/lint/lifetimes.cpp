// Addresses of local variables that outlive their function.

#include <ranges>

#include "sema/lint/checks.h"

namespace cem {
namespace {

/// Whether the object is still there when the function has returned.
bool outlivesFunction(const Expr& object) {
  const Expr& whole = *object.wholeObject();
  if (whole.is(ExprKind::Variable)) return whole.symbol()->kind == SymbolKind::Static;
  const Symbol* pointer = whole.is(ExprKind::Dereference) ? loadedVariable(*whole.operand()) : nullptr;
  return pointer != nullptr && pointer->isParameter;
}

}  // namespace

/// Sema itself reports an address that is returned as it stands.
void lintReturned(const LintContext& lint, const syntax::Expr& written) {
  const Expr& value = lint.checked(written);
  const Type& result = *lint.function->type->base;
  if (!result.isPointer()) return;
  const AttributeValues* values = lint.function->symbol->values;
  if (values != nullptr && values->returnsNonNull && value.isConstant() && value.isZero())
    lint.warn(Warning::Nonnull, written.range, "'{}' is declared never to return null",
              lint.function->symbol->text());
  if (value.is(ExprKind::Conditional)) {
    for (const Expr* arm : {value.as<ConditionalExpr>().whenTrue, value.as<ConditionalExpr>().whenFalse}) {
      if (const Symbol* local = targetOfPointer(*arm, nullptr).local())
        lint.warn(Warning::ReturnLocalAddress, written.range,
                  "the address of the local variable '{}' can be returned", local->text());
    }
  }
  const Expr* origin = value.is(ExprKind::Variable) ? lint.origins.find(*value.symbol()) : nullptr;
  if (const Symbol* local = origin != nullptr ? targetOfPointer(*origin, &lint.origins).local() : nullptr)
    lint.warn(Warning::ReturnLocalAddress, written.range, "'{}' holds the address of the local variable '{}'",
              value.symbol()->text(), local->text());
}

/// Only a store that nothing can undo counts: no call, no branch and no other store of a pointer follows it.
void lintLastStores(const LintContext& lint, const Function& function) {
  if (function.symbol->text() == "main") return;
  for (const Stmt* item : std::views::reverse(function.body->as<BlockStmt>().items)) {
    if (item->kind == StmtKind::Return) {
      const Expr* result = item->as<ReturnStmt>().value;
      if (result != nullptr && result->hasEffects()) return;
      continue;
    }
    const Expr* store = item->kind == StmtKind::Evaluate ? item->as<ExprStmt>().value : nullptr;
    if (store == nullptr || !store->is(ExprKind::Assign) || store->right()->hasEffects()) return;
    if (store->type->isReal()) continue;
    const Symbol* local = targetOfPointer(*store->right(), nullptr).local();
    if (local != nullptr && outlivesFunction(*store->left()))
      lint.warn(Warning::DanglingPointer, store->right()->range,
                "the address of '{}' is stored where it outlives the variable", local->text());
    return;
  }
}

}  // namespace cem
