// The deepest stack and the most heap follow from the model's sizes, in each engine. --check keeps 4 bytes for a variable array.
// RUN: %cem -mavr --run --report-memory %s 2>&1 | FileCheck %s -DLEAF=1016
// RUN: %cem -mavr --run --check --report-memory %s 2>&1 | FileCheck %s -DLEAF=1020
// RUN: %if llvm %{ %cem -mavr -O2 --run --native --report-memory %s 2>&1 | FileCheck %s -DLEAF=1016 %}
#include <setjmp.h>
#include <stdlib.h>

static jmp_buf landing;

// A frame has 2 bytes of argument and 4 of links. These frames must not stay after the jump.
static void escape(int depth) { depth == 0 ? longjmp(landing, 1) : escape(depth - 1); }

// CHECK: deepest stack: {{10[0-9][0-9]}} bytes
// CHECK-NEXT: {{^  }}[[LEAF]] in leaf
static void leaf(int size) {
  volatile char room[size];
  room[0] = 0;
}

static void descend(int depth) {
  if (depth == 0) leaf(1000);          // CHECK-NEXT: {{^  6}} in descend at {{.*}}memory.c:[[@LINE]]
  if (depth > 0) descend(depth - 1);  // CHECK-NEXT: {{^  18}} in descend at {{.*}}memory.c:[[@LINE]] (3 times)
}

int main(void) {
  if (setjmp(landing) == 0) escape(20);
  descend(3);  // CHECK-NEXT: in main at {{.*}}memory.c:[[@LINE]]
  char* first = malloc(100);
  free(calloc(50, 4));
  char* second = malloc(7);
  free(realloc(first, 400));
  free(second);
  return 0;  // CHECK: most heap: 407 bytes in 2 blocks
}
