// Leaving main runs the handlers in reverse, then the destructors, and then flushes the streams.
// RUN: %status 3 %run -mem22 %s > %t
// RUN: FileCheck --match-full-lines %s < %t
// CHECK: constructor main second first destructor
#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void before(void) { printf("constructor"); }
__attribute__((destructor)) static void after(void) { printf(" destructor"); }
static void first(void) { printf(" first"); }
static void second(void) { printf(" second"); }

int main(void) {
  atexit(first);
  atexit(second);
  printf(" main");
  return 3;
}
