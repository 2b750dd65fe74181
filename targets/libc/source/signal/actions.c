// What happens when a signal arrives. The back end calls runHandler for every signal that is caught.

// Keeps <signal.h> from renaming `signal`, which is defined here in both forms.
#define __CEM_OLD_SIGNAL
#include "sets.h"

typedef void (*Handler)(int);

static struct sigaction actions[_NSIG];

int __changeSignalAction(int number, const struct sigaction* action);

/// SIG_IGN is either of these, by the dialect, and old programs write it as a number.
static _Bool isIgnored(Handler handler) { return handler == (Handler)1 || handler == (Handler)(ptrdiff_t)-2; }
static _Bool isCaught(Handler handler) { return handler != SIG_DFL && !isIgnored(handler); }

static void callHandler(const struct sigaction* action, int number) {
  if (action->sa_flags & SA_SIGINFO) {
    action->sa_sigaction(number, &(siginfo_t){number}, NULL);
  } else {
    action->sa_handler(number);
  }
}

/// A signal can come between a monitor call and the reading of its outcome, so that is put back afterwards.
static void runHandler(int number) {
  const int error = errno;
  const long secondResult = __monitor(MonitorSecondResult);
  const struct sigaction action = actions[number];
  const sigset_t blocked =
      changeMask(SIG_BLOCK, action.sa_mask | (action.sa_flags & SA_NODEFER ? 0 : setOf(number)));
  if (action.sa_flags & SA_RESETHAND) __changeSignalAction(number, &(struct sigaction){0});
  if (isCaught(action.sa_handler)) callHandler(&action, number);
  changeMask(SIG_SETMASK, blocked);
  __monitor(MonitorSetSecondResult, secondResult);
  __restartsCall = action.sa_flags & SA_RESTART;
  errno = error;
}

static void runAbortHandler(void) { runHandler(SIGABRT); }

static int dispositionOf(const struct sigaction* action) {
  if (action->sa_handler == SIG_DFL) return MonitorSignalDefault;
  if (isIgnored(action->sa_handler)) return MonitorSignalIgnore;
  return action->sa_flags & SA_NOCLDSTOP ? MonitorSignalCatchExit : MonitorSignalCatch;
}

/// Gives -1, or whether the signal was ignored. Native code watches for signals only in a program that
/// reaches this function.
int __changeSignalAction(int number, const struct sigaction* action) {
  if (number == SIGKILL || number == SIGSTOP || action->sa_handler == SIG_ERR) return failWith(EINVAL);
  __runAbortHandler = runAbortHandler;
  actions[number] = *action;
  return __monitor(MonitorSetSignal, number, dispositionOf(action), runHandler);
}

int sigaction(int number, const struct sigaction* action, struct sigaction* previous) {
  if (!isSignal(number)) return failWith(EINVAL);
  const struct sigaction before = actions[number];
  if (action && __changeSignalAction(number, action) == -1) return -1;
  if (previous) *previous = before;
  return 0;
}

/// The signal is not blocked in its handler, since programs leave those by longjmp, which restores no mask.
static Handler changeHandler(int number, Handler handler, int flags) {
  if (!isSignal(number)) return errno = EINVAL, SIG_ERR;
  const Handler previous = actions[number].sa_handler;
  const struct sigaction action = {.sa_handler = handler, .sa_flags = flags | SA_NODEFER};
  const int wasIgnored = __changeSignalAction(number, &action);
#ifdef __CEM_V7__
  // A program looks for this to learn that it was started in the background.
  if (wasIgnored == 1) return SIG_IGN;
#endif
  return wasIgnored == -1 ? SIG_ERR : previous;
}

#ifdef __CEM_V7__
Handler signal(int number, Handler handler) {
  return changeHandler(number, handler, number == SIGILL || number == SIGTRAP ? 0 : SA_RESETHAND);
}
#else
Handler signal(int number, Handler handler) { return changeHandler(number, handler, 0); }
#endif
Handler __restartingSignal(int number, Handler handler) { return changeHandler(number, handler, SA_RESTART); }

int raise(int number) {
  if (number == 0) return 0;
  if (!isSignal(number)) return failWith(EINVAL);
  if (!(blockedSignals() & setOf(number))) {
    if (isCaught(actions[number].sa_handler)) return runHandler(number), 0;
    if (number == SIGABRT && actions[number].sa_handler == SIG_DFL) __abortProgram();
  }
  return __monitor(MonitorKill, (int)__monitor(MonitorProcessId), number);
}
