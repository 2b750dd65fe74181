// An overflow of a buffer meets the canary, and no variable on its way there.
// RUN: %cem-cc --backend=direct -g -fstack-protector %s -o %t
// RUN: %t
// RUN: not --crash %t overflow 2>&1 | FileCheck %s
// CHECK: kept 7
// CHECK: stack smashing detected

#include <stdio.h>
#include <string.h>

int main(int count, char **words) {
  int kept = 7;
  char buffer[16];
  memset(buffer, 1, count > 1 ? sizeof buffer + 16 : sizeof buffer);
  fprintf(stderr, "kept %d\n", kept);
}
