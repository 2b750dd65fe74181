#pragma once

// The passes, in the order of their use. One that gives a truth value tells whether it changed anything.

#include "targets/llvm/avr/listing.h"

namespace cem::avr {

/// Follows jumps to jumps, and removes needless jumps and what nothing reaches.
bool straightenJumps(Code& code);
/// Uses what is known of the registers' values to drop instructions, or to free them of a register.
bool useKnownValues(Code& code);
bool removeUnused(Code& code);
/// Removes a move by giving its source and its target the same register.
bool joinCopies(Code& code);
/// Lets paths that lead to one label share their last instructions.
bool mergeEnds(Code& code);

/// Puts one instruction in the place of two, where the AVR has one.
void combinePairs(Code& code, const UnitFacts& facts);
/// Reaches neighbouring variables through Z, where that is free.
void pointAtVariables(Code& code);
/// Makes instructions that skip, and jumps to other functions. `Liveness` and `Values` know neither.
void shortenBranches(Routine& routine);

/// Finds which jumps, branches and calls in adjacent routines are long.
void measure(std::span<Routine> routines, const UnitFacts& facts);
/// Turns sequences that recur in adjacent routines into subroutines, which join one of them.
void shareSequences(std::span<Routine> routines);
/// Measures, and turns each long branch into a short one and a jump.
void layOut(std::span<Routine> routines, const UnitFacts& facts);

}  // namespace cem::avr
