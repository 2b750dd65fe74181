// Since C99, what a selection or a loop declares ends with it.
// RUN: %cem -fsyntax-only %s
// RUN: not %cem -fsyntax-only -std=gnu89 %s 2>&1 | FileCheck %s
// CHECK: error: static assertion failed: outer
enum { level = 1 };
void check(void) {
  while (!sizeof(enum {level = 2})) {}
  _Static_assert(level == 1, "outer");
}
