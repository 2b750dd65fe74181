// The host takes part as native code, and loses no output when it crashes.
// REQUIRES: llvm
// RUN: echo 5 | %cem --compare host,em22 %s | FileCheck %s --check-prefix=SAME
// SAME: host, em22 agree: 5 bytes of output, status 0.
// RUN: echo 0 | %cem --compare host,em22 %s | FileCheck %s --check-prefix=CRASH
// CRASH: host, em22 agree: {{.*}} (crashed)
// RUN: echo 100 | %status 1 %cem --compare host,em44,em22 %s | FileCheck %s --check-prefix=WRAP
// WRAP: | host, em44 | em22
// WRAP: > 1 | 100000 | 34464
// WRAP: host.c:[[@LINE+7]]: printed it under
#include <assert.h>
#include <stdio.h>

int main(void) {
  unsigned count = 0;
  scanf("%u", &count);
  printf("%u\n", count * 1000);
  assert(count != 0);
}
