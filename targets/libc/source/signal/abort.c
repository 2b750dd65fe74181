#include <stdlib.h>

#include "../internal.h"

Action __runAbortHandler;

void __abortProgram(void) {
  if (__runAbortHandler) __runAbortHandler();
  for (;;) __monitor(MonitorAbort);
}

void abort(void) { __abortProgram(); }
