// A program cannot leave its memory: it stops with a trap and status 134.
// RUN: %cem -mem22 -O2 -w --emit=exe %s -o %t.small
// RUN: %cem -mem48 -w --emit=exe %s -o %t.large
// RUN: %status 134 %t.small d 2>&1 | FileCheck %s --check-prefix=DIVIDE
// RUN: %status 134 %t.small r 2>&1 | FileCheck %s --check-prefix=STACK
// RUN: %status 134 %t.large r 2>&1 | FileCheck %s --check-prefix=STACK
// RUN: %status 134 %t.small n 2>&1 | FileCheck %s --check-prefix=NULL
// RUN: %status 134 %t.large w 2>&1 | FileCheck %s --check-prefix=MEMORY
// RUN: %status 134 %t.large m 2>&1 | FileCheck %s --check-prefix=MEMORY
// RUN: %status 134 %t.small c 2>&1 | FileCheck %s --check-prefix=CALL
// RUN: %status 134 %t.small j 2>&1 | FileCheck %s --check-prefix=JUMP

#include <setjmp.h>
#include <string.h>

static jmp_buf stale;
static int remember(void) { return setjmp(stale); }
// STACK: trap: stack overflow
static int descend(int depth) { return descend(depth + 1) + 1; }

int main(int count, char **words) {
  switch (words[1][0]) {
    // DIVIDE: portable-traps.c:[[@LINE+1]]: trap: division by zero
    case 'd': return 1 / (count - 2);
    case 'r': return descend(0);
    // NULL: trap: null pointer access
    case 'n': return *(int *)(count - 2L);
    // MEMORY: trap: access outside the program's memory
    case 'w': return *(int *)(-4096L * count);
    case 'm': return *(char *)memset(words, 0, -count);
    // CALL: portable-traps.c:[[@LINE+1]]: trap: control has left the program's code
    case 'c': return ((int (*)(void))(count * 1000L))();
    // JUMP: trap: non-local goto to no active procedure
    case 'j': remember(), longjmp(stale, 1);
  }
}
