// RUN: %status 134 %cem --run %s 2>&1 | FileCheck %s
// RUN: %cem -DNDEBUG --run %s
#include <assert.h>

int main(void) {
  // CHECK: assert.c:[[@LINE+1]]: main: assertion '1 + 1 == 3' failed
  assert(1 + 1 == 3);
}
