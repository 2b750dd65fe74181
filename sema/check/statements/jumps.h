#pragma once

// Labels, and the guards that jumps must not enter.

#include "sema/sema.h"

namespace cem {

Label* newLabel(Sema& sema);
/// The function's label of that name, which need not be defined yet.
Label* labelNamed(Sema& sema, syntax::Name name);
Label* defineLabel(Sema& sema, syntax::Name name);
/// The value of `&&name`.
std::uint32_t labelAddress(Sema& sema, syntax::Name name);

void declareLocalLabel(Sema& sema, syntax::Name name);
/// Ends the scope of all but the first `kept` local labels.
void dropLocalLabels(Sema& sema, std::size_t kept);

void enterGuard(Sema& sema, Guard::Kind kind, SourceLoc location, const Expr* onExit);
/// Reports a jump that would enter a guard.
void checkJump(Sema& sema, const Guard* from, const Guard* to, SourceLoc location);

/// At the end of a function, checks its gotos and forgets its labels.
void finishLabels(Sema& sema);

}  // namespace cem
