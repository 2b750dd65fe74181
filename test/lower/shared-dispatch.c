// The computed jumps of a function with many labels share one table.
// RUN: %cem -mem22 %s -o - | grep -c csa | FileCheck %s
// RUN: %cem -mem22 --run %s
// RUN: %cem -mem44 -O --check --run %s
// CHECK: {{^}}2{{$}}
#define FIVE(F, n) F(n##0) F(n##1) F(n##2) F(n##3) F(n##4)
#define ALL(F) FIVE(F, 1) FIVE(F, 2) FIVE(F, 3) FIVE(F, 4)
#define ADDRESS(n) &&add##n,
#define STEP(n) add##n: sum += n; goto *table[*code++];
#define MACHINE(name)                                  \
  static int name(const char *code) {                  \
    static void *const table[] = {&&stop, ALL(ADDRESS)}; \
    int sum = 0;                                       \
    goto *table[*code++];                              \
    ALL(STEP)                                          \
  stop:                                                \
    return sum;                                        \
  }

MACHINE(first)
MACHINE(second)

int main(void) { return first("\1\24\6") != 10 + 44 + 20 || second("\2\2") != 22; }
