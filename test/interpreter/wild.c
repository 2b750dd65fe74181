// A program cannot reach the interpreter's memory: each of these is a trap with a backtrace.
// RUN: %status 134 %cem --run %s -- n 2>&1 | FileCheck %s --check-prefixes=NULL,TRACE
// RUN: %status 134 %cem -mem22 --run %s -- n 2>&1 | FileCheck %s --check-prefixes=NULL,TRACE
// RUN: %status 134 %cem --run %s -- w 2>&1 | FileCheck %s --check-prefixes=WILD,TRACE
// RUN: %status 134 %cem -mem48 --run %s -- w 2>&1 | FileCheck %s --check-prefixes=WILD,TRACE
// RUN: %status 134 %cem --run %s -- m 2>&1 | FileCheck %s --check-prefixes=WILD,TRACE
// RUN: %status 134 %cem --run %s -- j 2>&1 | FileCheck %s --check-prefixes=JUMP,TRACE
// RUN: %status 134 %cem --run %s -- l 2>&1 | FileCheck %s --check-prefixes=LONG,TRACE
// RUN: %status 134 %cem --run %s -- d 2>&1 | FileCheck %s --check-prefixes=ZERO,TRACE
// RUN: %status 134 %cem --run %s -- s 2>&1 | FileCheck %s --check-prefixes=STACK,TRACE
// RUN: %status 134 %cem -mem22 --run %s -- s 2>&1 | FileCheck %s --check-prefixes=STACK,TRACE
// RUN: %status 134 %cem --run %s -- v 2>&1 | FileCheck %s --check-prefixes=STACK,TRACE
// RUN: %status 134 %cem --run %s -- a 2>&1 | FileCheck %s --check-prefixes=ABORT,TRACE
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

static jmp_buf stale;
static int zero;

static int recurse(int depth) { return recurse(depth + 1) + 1; }
static int mark(void) { return setjmp(stale); }

static int misbehave(char how) {
  char local[4] = "";
  // NULL: wild.c:[[@LINE+1]]:{{[0-9]+}}: trap: null pointer access
  if (how == 'n') return *(int*)0;
  // WILD: trap: access outside the program's memory
  if (how == 'w') *(char*)-1000L = 1;
  if (how == 'm') memset(local, 0, (size_t)-1 / 2);
  // JUMP: trap: call to 0x{{[0-9a-f]+}}, which is no procedure
  if (how == 'j') ((void (*)(void))local)();
  // LONG: trap: longjmp to a procedure that has returned
  if (how == 'l' && !mark()) longjmp(stale, 1);
  // ZERO: trap: division by zero: 7 / 0
  if (how == 'd') return 7 / zero;
  // STACK: trap: stack overflow
  if (how == 's') return recurse(0);
  if (how == 'v') return *(char*)__builtin_alloca((size_t)-1 / 4);
  // ABORT: trap: the program called abort
  if (how == 'a') abort();
  return 0;
}

// TRACE:      in misbehave at {{.*}}wild.c:
// TRACE-NEXT: in main at {{.*}}wild.c:[[@LINE+1]]
int main(int count, char** words) { return misbehave(words[count - 1][0]) == 12345; }
