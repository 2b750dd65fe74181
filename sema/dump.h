#pragma once

// Sema's data as text, for the debug flags. Each line ends in a newline.

#include <string>

#include "sema/sema.h"

namespace cem {

/// `DFA: caller: callee` for each direct call.
std::string dumpCalls(const TopLevel& checked);
/// The typed tree of each full expression, a node to a line.
std::string dumpExpressions(const TopLevel& checked);
/// What the identifier means now as an ordinary name and as a tag, on part of a line; empty if nothing.
std::string describeMeanings(const Identifier& identifier);
std::string dumpPredefinedTypes(Sema& sema);

}  // namespace cem
