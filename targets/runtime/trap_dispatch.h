#pragma once

// What becomes of a trap or a signal. A program can ignore some traps with EM's mask, catch any with a trap
// procedure, or, in C, catch a few as signals. The choice among these is made here, and the engine then
// carries it out, since each has its own way to call a procedure.

#include <cstdint>
#include <utility>

#include "targets/runtime/monitor/monitor.h"
#include "targets/runtime/trap.h"

namespace cem {

/// Given to `sig`, this takes the trap procedure away.
constexpr std::int64_t noTrapProcedure = -2;

/// Call `procedure` with one word, unless it is 0. Then go on with the program, or end it with a report.
struct TrapResponse {
  std::uint64_t procedure = 0;
  std::uint64_t argument = 0;
  bool goesOn = false;
};

constexpr bool isIgnoredTrap(std::uint64_t trap, std::uint64_t ignoreMask) {
  return trap < std::uint64_t(Trap::Stack) && (ignoreMask >> trap & 1U) != 0;
}

/// Whether EM lets a program go on when its trap procedure returns.
constexpr bool isResumableTrap(std::uint64_t trap) {
  return trap != std::uint64_t(Trap::Stack) &&
         (trap < std::uint64_t(Trap::IllegalInstruction) || trap > std::uint64_t(Trap::BadProgramCounter));
}

/// A trap procedure serves once, so this clears `trapProcedure` if it chooses that.
inline TrapResponse respondToTrap(std::uint64_t trap, std::uint64_t ignoreMask, std::uint64_t& trapProcedure,
                                  const Monitor& monitor) {
  if (isIgnoredTrap(trap, ignoreMask)) return {.goesOn = true};
  if (trapProcedure != 0) return {std::exchange(trapProcedure, 0), trap, isResumableTrap(trap)};
  const SignalAction action = monitor.actionFor(signalFor(Trap(trap)));
  if (action.kind != SignalAction::Kind::CallHandler) return {};
  // To return from the handler of a fault would only repeat the fault.
  return {action.target, std::uint64_t(action.signal), false};
}

/// The same for a signal that has arrived. It came between two instructions, so any handler may return.
inline TrapResponse respondToSignal(const SignalAction& action, std::uint64_t& trapProcedure) {
  if (action.kind == SignalAction::Kind::CallHandler)
    return {action.target, std::uint64_t(action.signal), true};
  if (action.kind != SignalAction::Kind::RaiseTrap) return {.goesOn = true};
  if (trapProcedure == 0) return {};
  return {std::exchange(trapProcedure, 0), action.target, true};
}

}  // namespace cem
