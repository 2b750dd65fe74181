// Leaving several variable arrays restores the stack pointer once.
// RUN: %cem %s -o - | FileCheck %s
// CHECK:     cal $use
// CHECK:     str 1
// CHECK-NOT: str 1
void use(int *, int *, int *);
void three(int n) {
  int a[n], b[n], c[n];
  use(a, b, c);
}
