// Leaks are listed by where they were allocated. They change the status only if the rule is named.
// RUN: %cem -mem22 --run --check %s 2>&1 | FileCheck %s -DKIND=warning --implicit-check-not='memory leak:'
// RUN: %status 134 %cem -mem44 --run --check=leak %s 2>&1 | FileCheck %s -DKIND=trap --implicit-check-not='memory leak:'
// RUN: %cem -mem22 --run --check=no-leak %s 2>&1 | count 0
#include <stdlib.h>

static void* reachable;

// CHECK: leaks.c:[[#@LINE+1]]:{{[0-9]+}}: [[KIND]]: memory leak: 30 bytes in 3 blocks allocated here
static void* take(size_t size) { return malloc(size); }

int main(void) {
  // CHECK: leaks.c:[[#@LINE+1]]:{{[0-9]+}}: note: in 'take', which was called here
  for (int round = 0; round < 3; ++round) take(10);
  reachable = take(sizeof reachable);
  *(void**)reachable = take(1);
}
