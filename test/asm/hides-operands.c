// An empty 'asm' hides its operand from the optimiser.
// REQUIRES: llvm
// RUN: %cem-cc -O2 -S %s -o - | FileCheck %s

// CHECK: imull
int square(void) {
  int value = 3;
  __asm__("" : "+r"(value));
  return value * value;
}
