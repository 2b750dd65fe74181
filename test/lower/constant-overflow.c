// An overflow of constants wraps like any other, and --check stops at it when it runs.
// RUN: %cem -mem22 -w --run %s
// RUN: %status 134 %cem -mem22 -w --run --check %s 2>&1 | FileCheck %s
int main(int count, char **arguments) {
  switch (count) { case 300 * 300: return 300 * 300; }
  // CHECK: constant-overflow.c:[[#@LINE+1]]:{{.*}}overflow
  return 100 * 1000 != -31072;
}
