#include "targets/llvm/avr/rewrite.h"

#include "targets/llvm/avr/frames.h"
#include "targets/llvm/avr/passes.h"

namespace cem::avr {
namespace {

void improve(Routine& routine, const UnitFacts& facts) {
  constexpr int mostRounds = 8;
  Code& code = routine.code;
  const bool savesSize = routine.facts.goal >= Goal::Size;
  foldFarAccesses(code);
  bool hasChanged = true;
  for (int round = 0; hasChanged && round < mostRounds; ++round) {
    hasChanged = false;
    for (const auto pass : {straightenJumps, useKnownValues, removeUnused, joinCopies})
      hasChanged |= pass(code);
    if (savesSize) hasChanged |= mergeEnds(code);
  }
  if (savesSize) pointAtVariables(code);
  expandFarAccesses(code);
  combinePairs(code, facts);
  shortenBranches(routine);
}

}  // namespace

std::string rewrite(std::string_view assembly, const UnitFacts& facts) {
  std::vector<Routine> routines = readListing(assembly, facts);
  std::span<Routine> rest = std::span(routines).first(routines.size() - 1);
  for (Routine& routine : rest) improve(routine, facts);
  while (!rest.empty()) {
    std::size_t count = 1;
    while (count < rest.size() && rest[count].followsLast) ++count;
    measure(rest.first(count), facts);
    shareSequences(rest.first(count));
    layOut(rest.first(count), facts);
    rest = rest.subspan(count);
  }
  return printListing(routines);
}

}  // namespace cem::avr
