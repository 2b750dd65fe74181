// The room of variables that live only in an inner block. Without an optimiser they share one slot. With one,
// each keeps a slot of its own, which tells the optimiser more, and messages say when that slot is in use.
// Under `--check` nothing is shared, so that a stale pointer can be told from a good one.

#include <algorithm>

#include "em/lower/procedure_lowering.h"

namespace cem::lower {
namespace {

/// The variable that a statement defines, if it is large enough to be worth sharing.
const Symbol* largeVariableOf(const Stmt& item) {
  constexpr std::uint64_t leastSize = 32;
  if (item.kind != StmtKind::Define) return nullptr;
  const Symbol* symbol = item.as<DefineStmt>().symbol;
  const bool isPlain = symbol->kind == SymbolKind::Automatic && symbol->target == nullptr;
  return isPlain && symbol->type->size >= leastSize ? symbol : nullptr;
}

/// The bytes that such variables take in a statement's deepest nest of blocks.
std::uint64_t deepestNeed(const Stmt& item, const Frame& frame, bool countsOwn = true) {
  switch (item.kind) {
    case StmtKind::Loop: return deepestNeed(*item.as<LoopStmt>().body, frame);
    case StmtKind::Switch: return deepestNeed(*item.as<SwitchStmt>().body, frame);
    case StmtKind::If: {
      const auto& choice = item.as<IfStmt>();
      return std::max(deepestNeed(*choice.whenTrue, frame),
                      choice.whenFalse != nullptr ? deepestNeed(*choice.whenFalse, frame) : 0);
    }
    case StmtKind::Block: {
      std::uint64_t own = 0;
      std::uint64_t inner = 0;
      for (const Stmt* part : item.as<BlockStmt>().items) {
        if (const Symbol* variable = largeVariableOf(*part); variable != nullptr && countsOwn)
          own += frame.sharedSize(*variable);
        inner = std::max(inner, deepestNeed(*part, frame));
      }
      return own + inner;
    }
    default: return 0;
  }
}

}  // namespace

ProcedureLowering::OpenBlock ProcedureLowering::openBlock(const BlockStmt& item) {
  const OpenBlock state{frame_.startBlock(), unwindGuard_, sharesLiterals_};
  if (&item == function_->body) {
    hasSharedRoom_ = sharesLiterals_ = false;
    endedSlots_.clear();
    return state;
  }
  if (function_->callsSetjmp) return state;
  const bool marksUse = unit_.sema.options.awaitsOptimiser;
  // A jump back could run an earlier statement, whose temporary a compound literal has taken.
  sharesLiterals_ = !marksUse && !item.hasLabel;
  for (const Stmt* part : item.items) {
    const Symbol* variable = largeVariableOf(*part);
    if (variable == nullptr) continue;
    if (marksUse) {
      if (!item.hasLabel) markUse(frame_.slotOf(*variable), true);
      continue;
    }
    if (!std::exchange(hasSharedRoom_, true)) {
      if (const std::uint64_t need = deepestNeed(*function_->body, frame_, false))
        frame_.reserveSharedRoom(need);
    }
    frame_.share(*variable);
  }
  return state;
}

void ProcedureLowering::closeBlock(const BlockStmt& item, const OpenBlock& state) {
  frame_.endBlock(state.room);
  unwindGuard_ = state.unwindGuard;
  sharesLiterals_ = state.sharesLiterals;
  if (!unit_.sema.options.awaitsOptimiser || item.hasLabel || &item == function_->body ||
      function_->callsSetjmp)
    return;
  for (const Stmt* part : item.items) {
    if (const Symbol* variable = largeVariableOf(*part))
      markUse(endedSlots_.emplace_back(frame_.slotOf(*variable)), false);
  }
}

void ProcedureLowering::endSlotsAgain(std::size_t first) {
  for (const SlotId slot : std::span(endedSlots_).subspan(first)) markUse(slot, false);
}

void ProcedureLowering::markUse(SlotId slot, bool isInUse) {
  code_.add(unit_.message(mes::SlotInUse{frame_[slot].offset, isInUse}));
}

}  // namespace cem::lower
