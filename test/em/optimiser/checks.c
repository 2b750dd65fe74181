// Under --check the optimiser keeps what traps, with its line, even where the result is not used.
// RUN: %status 134 %cem -mem22 -O --run --check %s 2>&1 | FileCheck %s
// RUN: %status 134 %cem -mem22 -Os --run --check %s 2>&1 | FileCheck %s
// RUN: %cem -mem22 -O --run %s
int main(void) {
  int most = 32767;
  // CHECK: checks.c:[[#@LINE+1]]:{{.*}}overflow
  int unused = most + 1 - 1;
  return 0;
}
