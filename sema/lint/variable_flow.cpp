#include "sema/lint/variable_flow.h"

#include <algorithm>

namespace cem {

VariableSet VariableFlow::bitOf(const Symbol* symbol) const {
  const auto found = std::ranges::find(watched_, symbol);
  return found == watched_.end() ? 0 : VariableSet{1} << (found - watched_.begin());
}

void VariableFlow::watch(const Symbol& symbol) {
  if (symbol.kind != SymbolKind::Automatic || symbol.name == nullptr || symbol.values != nullptr ||
      symbol.target != nullptr || symbol.type->holdsVolatile() || function_.callsSetjmp ||
      watched_.size() == std::numeric_limits<VariableSet>::digits)
    return;
  const VariableSet bit = VariableSet{1} << watched_.size();
  watched_.push_back(&symbol);
  state_.maybeSet &= ~bit;
  state_.missed &= ~bit;
  settled_ &= ~bit;
  carried_ &= ~bit;
  excused_ &= ~bit;
}

void VariableFlow::readSuspect(const Expr& variable) {
  const VariableSet bit = bitOf(variable.symbol()) & (~state_.maybeSet | state_.missed) & ~settled_;
  const bool isCertain = (state_.maybeSet & bit) == 0;
  if (bit == 0 || (!isCertain && (variable.symbol()->isAddressTaken || !variable.type->isScalar() ||
                                  (excused_ & bit) != 0)))
    return;
  settled_ |= bit;
  findings_.push_back({&variable, bit, isCertain});
}

void VariableFlow::change(const Symbol* symbol, bool givesValue) {
  if (symbol->kind != SymbolKind::Automatic) return;
  if (loopDepth_ > 0) changes_[symbol] = clock_;
  if (state_.freed == symbol) state_.freed = nullptr;
  if (state_.dangling == symbol) state_.dangling = nullptr;
  if (outerPointer_ == symbol) outerPointer_ = nullptr;
  const VariableSet bit = bitOf(symbol);
  state_.maybeSet |= bit;
  state_.missed &= ~bit;
  if (givesValue) set_ |= bit;
}

void VariableFlow::pointAt(const Symbol& pointer, const Expr* value) {
  lint_.origins.note(pointer, value);
  if (value == nullptr || (!value->is(ExprKind::Decay) && !value->is(ExprKind::AddressOf)) ||
      pointer.kind != SymbolKind::Automatic || pointer.name == nullptr || pointer.isAddressTaken)
    return;
  const Symbol* local = targetOfPointer(*value, nullptr).local();
  if (local == nullptr || local->scopeDepth <= pointer.scopeDepth) return;
  outerPointer_ = &pointer;
  innerVariable_ = local;
}

void VariableFlow::endBlock(const BlockStmt& block) {
  if (outerPointer_ == nullptr) return;
  const auto definesIt = [&](const Stmt* item) {
    return item->kind == StmtKind::Define && item->as<DefineStmt>().symbol == innerVariable_;
  };
  if (std::ranges::any_of(block.items, definesIt)) state_.dangling = std::exchange(outerPointer_, nullptr);
}

void VariableFlow::useSuspectPointer(const Expr& pointer) {
  const Expr* base = &withoutConversions(pointer);
  if (base->is(ExprKind::PointerAdd)) base = base->left();
  const Symbol* variable = loadedVariable(*base);
  if (!state_.isReachable || variable == nullptr) return;
  if (variable == state_.freed) {
    state_.freed = nullptr;
    lint_.warn(Warning::UseAfterFree, base->range, "'{}' is used after it was freed", variable->text());
  } else if (variable == state_.dangling) {
    state_.dangling = nullptr;
    lint_.warn(Warning::DanglingPointer, base->range, "'{}' can point at a variable whose block has ended",
               variable->text());
  }
}

void VariableFlow::reportFindings() {
  for (const auto& [variable, bit, isCertain] : findings_) {
    const Symbol& symbol = *variable->symbol();
    lint_.warn(isCertain ? Warning::Uninitialized : Warning::SometimesUninitialized, variable->range,
               "'{}' is used uninitialized{}", symbol.text(),
               isCertain ? "" : " on one of the paths that lead here");
    lint_.sema.diagnostics.note(symbol.location, "'{}' is declared here", symbol.text());
  }
}

}  // namespace cem
