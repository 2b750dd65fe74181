// A program gets its arguments and environment, runs its constructors by priority, and gives its status.
// RUN: %status 3 env GREETING=hello %cem -mem22 --run %s -- one 'two words' | FileCheck %s
// RUN: %cem -mem24 %s -o %t.k
// RUN: %status 3 env GREETING=hello %cem --run %t.k -- one 'two words' | FileCheck %s
// CHECK:      first
// CHECK-NEXT: second
// CHECK-NEXT: one|two words|hello|2
// CHECK-NEXT: last
#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor(300))) static void second(void) { puts("second"); }
__attribute__((constructor(200))) static void first(void) { puts("first"); }
__attribute__((destructor)) static void last(void) { puts("last"); }

int main(int count, char** words) {
  printf("%s|%s|%s|%d\n", words[1], words[2], getenv("GREETING"), (int)sizeof(int));
  return count;
}
