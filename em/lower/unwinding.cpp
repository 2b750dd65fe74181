// Under `-fexceptions`, an exception or the end of a thread runs the cleanups of each frame that it leaves. A
// call in the scope of a cleanup names a label, and the code there comes after the procedure's own.

#include <algorithm>

#include "em/lower/procedure_lowering.h"
#include "sema/check/expressions/calls.h"

namespace cem::lower {

void ProcedureLowering::enterCleanupOf(const DefineStmt& definition, const BlockStmt& holder) {
  for (const Guard* guard = holder.guardAtEnd; guard != holder.guardAtStart; guard = guard->outer) {
    if (guard->kind == Guard::Kind::Cleanup && guard->location == definition.symbol->location)
      unwindGuard_ = guard;
  }
}

void ProcedureLowering::nameHandler() {
  auto handler = std::ranges::find(handlers_, unwindGuard_, &Handler::guard);
  if (handler == handlers_.end()) handler = handlers_.insert(handler, {unwindGuard_, code_.newLabel()});
  code_.add(unit_.message(mes::OnUnwind{handler->label}));
}

void ProcedureLowering::addHandlers() {
  assert(unwindGuard_ == nullptr);
  for (const Handler& handler : std::exchange(handlers_, {})) {
    code_.placeEntry(handler.label);
    leaveGuards(handler.guard, nullptr);
    discard(*callExternal(unit_.sema, "__cem_resume", unit_.sema.types.voidType(), {}));
    returnValue(nullptr, nullptr);
  }
}

}  // namespace cem::lower
