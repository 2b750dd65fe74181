// The functions of the PowerPC's library that set the rounding mode run, even under QEMU 7.
// REQUIRES: llvm, target-powerpc-linux-gnu
// RUN: %cem --target=powerpc-linux-gnu --run %s -- word | FileCheck %s
// RUN: %cem-cc --target=powerpc-linux-gnu -static %s -o %t
// RUN: %cem --target=powerpc-linux-gnu --run %t -- word | FileCheck %s
// CHECK: word 0.598472 2

#include <math.h>
#include <stdio.h>

volatile double number = 2.5;
int main(int count, char** words) { printf("%s %g %g\n", words[count - 1], sin(number), nearbyint(number)); }
