// Sets of signals, and the set that is blocked.
#include <setjmp.h>

#include "sets.h"

int sigemptyset(sigset_t* set) { return *set = 0, 0; }
int sigfillset(sigset_t* set) { return *set = ALL_SIGNALS, 0; }
int sigaddset(sigset_t* set, int number) {
  return isSignal(number) ? (*set |= setOf(number), 0) : failWith(EINVAL);
}
int sigdelset(sigset_t* set, int number) {
  return isSignal(number) ? (*set &= ~setOf(number), 0) : failWith(EINVAL);
}

int sigismember(const sigset_t* set, int number) {
  return isSignal(number) ? (*set & setOf(number)) != 0 : failWith(EINVAL);
}

int sigprocmask(int how, const sigset_t* set, sigset_t* previous) {
  const long before = set ? changeMask(how, *set) : blockedSignals();
  if (before == -1) return -1;
  if (previous) *previous = before;
  return 0;
}

int sigpending(sigset_t* set) { return *set = __monitor(MonitorHeldSignals), 0; }

int sigsuspend(const sigset_t* set) {
  const sigset_t before = blockedSignals();
  __monitor(MonitorAwaitSignal, *set);
  changeMask(SIG_SETMASK, before);
  return failWith(EINTR);
}

/// The back ends use three pointers of a jmp_buf. The mask follows in 32 bits, with a mark if it is saved.
enum { MaskCell = 3, MaskSize = 4 };
#define SAVED_MARK setOf(_NSIG)

void** __keepSignalMask(sigjmp_buf state, int saves) {
  const sigset_t mask = saves ? blockedSignals() | SAVED_MARK : 0;
  moveBytes(state + MaskCell, &mask, MaskSize);
  return state;
}

void siglongjmp(sigjmp_buf state, int result) {
  sigset_t mask = 0;
  moveBytes(&mask, state + MaskCell, MaskSize);
  if (mask & SAVED_MARK) changeMask(SIG_SETMASK, mask & ALL_SIGNALS);
  longjmp(state, result);
}
