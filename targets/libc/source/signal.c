#include <errno.h>
#include <signal.h>

#include "internal.h"

typedef void (*Handler)(int);

static Handler handlers[_NSIG];

static _Bool isSignal(int number) { return number > 0 && number < _NSIG; }

static _Bool isCaught(Handler handler) { return handler != SIG_DFL && handler != SIG_IGN; }

Handler signal(int number, Handler handler) {
  if (!isSignal(number) || number == SIGKILL || number == SIGSTOP || handler == SIG_ERR) {
    errno = EINVAL;
    return SIG_ERR;
  }
  const int disposition = isCaught(handler)    ? MonitorSignalCatch
                          : handler == SIG_IGN ? MonitorSignalIgnore
                                               : MonitorSignalDefault;
  if (__monitor(MonitorSetSignal, number, disposition, handler) < 0) return SIG_ERR;
  const Handler previous = handlers[number];
  handlers[number] = handler;
  return previous;
}

int raise(int number) {
  if (number == 0) return 0;
  if (!isSignal(number)) return failWith(EINVAL);
  const Handler handler = handlers[number];
  if (isCaught(handler)) handler(number);
  if (handler != SIG_DFL) return 0;
  if (number == SIGABRT) __abortProgram();
  return __monitor(MonitorKill, (int)__monitor(MonitorProcessId), number);
}

void __abortProgram(void) {
  if (isCaught(handlers[SIGABRT])) handlers[SIGABRT](SIGABRT);
  for (;;) __monitor(MonitorAbort);
}

void abort(void) { __abortProgram(); }
