// distcc preprocesses here, and has a server compile the result.
// REQUIRES: distcc
// RUN: rm -f %t.o && %python %S/Inputs/with-distccd.py %t.state %cem-cc -O2 -MD -c %s -o %t.o
// RUN: %cem-cc %t.o -o %t && %t | FileCheck %s

#include <stdio.h>
// CHECK: far away
int main(void) { puts("far away"); }
