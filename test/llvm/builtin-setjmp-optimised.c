// After __builtin_longjmp a variable has its latest value although it is not volatile, as in GCC.
// REQUIRES: llvm
// RUN: %cem -mhost -O2 --run %s
// RUN: %cem -mhost -Os --run %s
// RUN: %if gcc %{ gcc -O2 %s -o %t && %t %}
static void* landing[5];

__attribute__((noinline)) static void leave(void) { __builtin_longjmp(landing, 1); }

int main(void) {
  int stage = 1;
  if (__builtin_setjmp(landing) != 0) return stage != 2;
  stage = 2;
  leave();
  return 3;
}
