#include <setjmp.h>

#include "fault.h"

FAULT(freed, "use-after-free", "Use after `free`") {
  free(hidden(calloc(8, 1)));
  sink = *(char*)kept;
}

FAULT(reused, "use-after-free", "Use after `free`, when the memory is in use again") {
  char* stale = calloc(1000, 1);
  free(stale);
  // A checker that only holds freed blocks back must give this one out in the end.
  for (long round = 0; round < 400000 && hidden(calloc(1000, 1)) != stale; ++round) free(kept);
  sink = *stale;
}

FAULT(moved, "use-after-free", "Use of the old pointer after `realloc`") {
  char* old = calloc(8, 1);
  hidden(realloc(old, 800));
  sink = *old;
}

FAULT(twice, "double-free", "Double `free`") {
  free(hidden(malloc(8)));
  free(kept);
}

FAULT(inner, "invalid-free", "`free` of the middle of a block") { free((char*)malloc(16) + eight); }

FAULT(automatic, "invalid-free", "`free` of a local") {
  long local;
  free(hidden(&local));
}

static void keepLocal(void) {
  int local = 1;
  hidden(&local);
}

FAULT(returned, "use-after-return", "Use after return") {
  keepLocal();
  sink = *(int*)kept;
}

static void readOlder(int isLater) {
  int local = 1;
  if (isLater) sink = *(int*)kept;
  hidden(&local);
}

FAULT(again, "use-after-return", "Use of an earlier call's local, in the same place") {
  readOlder(0);
  readOlder(1);
}

static jmp_buf escape;

static void keepAndJump(void) {
  int local = 1;
  hidden(&local);
  longjmp(escape, 1);
}

FAULT(jumped, "use-after-return", "Use of a local after `longjmp` has left it") {
  if (!setjmp(escape)) keepAndJump();
  sink = *(int*)kept;
}

FAULT(scope, "use-after-scope", "Use after the end of a block") {
  {
    int local = 1;
    hidden(&local);
  }
  sink = *(int*)kept;
}

FAULT(broken, "use-after-scope", "Use after `break` has left the block") {
  for (;;) {
    int local = 1;
    if (hidden(&local)) break;
  }
  sink = *(int*)kept;
}

FAULT(pass, "use-after-scope", "Use of a local of a loop's earlier pass") {
  for (int round = 0; round < 2; ++round) {
    int local = 1;
    if (round == 1) sink = *(int*)kept;
    hidden(&local);
  }
}

FAULT(literalScope, "use-after-scope", "Use of a compound literal after its block") {
  if (one) {
    hidden(&(int){1});
  }
  sink = *(int*)kept;
}

FAULT(arrayScope, "use-after-scope", "Use of a variable array after its block") {
  {
    char array[eight];
    memset(hidden(array), 0, 8);
  }
  sink = *(char*)kept;
}

FAULT(leak, "leak", "Leak") {
  for (int round = 0; round < 9; ++round) hidden(malloc(8));
}

FAULT(ring, "leak", "Leak of blocks that point to each other") {
  for (int round = 0; round < 9; ++round) {
    void** link = malloc(sizeof *link);
    *link = malloc(sizeof *link);
    *(void**)*link = link;
  }
}
