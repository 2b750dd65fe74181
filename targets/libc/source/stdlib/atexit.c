#include <stdlib.h>

#include "../internal.h"

/// The standard asks for 32.
enum { HandlerLimit = sizeof(void*) == 2 ? 32 : 1024 };

typedef struct {
  int count;
  Action actions[HandlerLimit];
} Handlers;

static Handlers atExit;
static Handlers atQuickExit;

static int addHandler(Handlers* handlers, Action action) {
  if (handlers->count == HandlerLimit) return -1;
  handlers->actions[handlers->count++] = action;
  return 0;
}

static void runHandlers(Handlers* handlers) {
  while (handlers->count > 0) handlers->actions[--handlers->count]();
}

static void runAtExit(void) { runHandlers(&atExit); }

int atexit(Action action) {
  __runExitHandlers = runAtExit;
  return addHandler(&atExit, action);
}

int at_quick_exit(Action action) { return addHandler(&atQuickExit, action); }

void quick_exit(int status) {
  runHandlers(&atQuickExit);
  for (;;) __monitor(MonitorExit, status);
}
