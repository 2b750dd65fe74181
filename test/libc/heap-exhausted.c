// When a 16-bit heap is full, malloc says so and the program can still print that.
// RUN: %run -mem22 %s | FileCheck %s
// CHECK: {{5[6-9]|6[0-4]}} KiB, then: Cannot allocate memory
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  long total = 0;
  for (char* block; (block = malloc(254)) != NULL; total += 256) memset(block, 1, 254);
  printf("%ld KiB, then: %s\n", total / 1024, strerror(errno));
}
