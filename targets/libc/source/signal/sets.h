// A set of signals has signal 1 as its lowest bit, here and in the monitor.
#pragma once

#include <errno.h>
#include <signal.h>

#include "../internal.h"

#define isSignal(number) ((number) > 0 && (number) < _NSIG)
#define setOf(number) ((sigset_t)1 << ((number) - 1))
#define ALL_SIGNALS (setOf(_NSIG) - 1)

/// Gives the set that was blocked before.
#define changeMask(how, set) __monitor(MonitorBlockSignals, how, (sigset_t)(set))
#define blockedSignals() changeMask(SIG_BLOCK, 0)
