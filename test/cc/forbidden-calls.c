// A call of a function with `error` is reported only if it survives optimisation.
// RUN: %cem-cc -O2 -DSIZE=4 -c %s -o %t.o
// RUN: not %cem-cc -O2 -DSIZE=5 -c %s -o %t.o 2>&1 | FileCheck %s
// RUN: not %cem-cc -O0 -DSIZE=5 -c %s -o %t.o 2>&1 | FileCheck %s
void unfit(void) __attribute__((error("too large")));
static inline void check(int size) {
  // CHECK: forbidden-calls.c:[[@LINE+1]]:{{.*}} error: call to 'unfit'{{.*}}: too large
  if (size > 4) unfit();
}
void use(void) { check(SIZE); }
