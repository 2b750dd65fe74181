#pragma once

// The warnings that take an analysis of their own. They watch sema from outside, so that a compilation which
// does not ask for them pays nothing.

#include <memory>

#include "sema/sema.h"

namespace cem {

inline bool wantsLint(const Diagnostics& diagnostics) { return diagnostics.hasLintWarnings(); }

/// The observer that gives them.
std::unique_ptr<SemaObserver> makeLint(Sema& sema);
/// An observer of calls alone, for those few that are on by default.
std::unique_ptr<SemaObserver> makeCallLint(Sema& sema);

}  // namespace cem
