// RUN: not %cem --run %s 2>&1 | FileCheck %s
// CHECK: the program has no function 'main' to start with
int start(void) { return 0; }
