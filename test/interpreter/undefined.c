// Without --check, undefined arithmetic gives what docs/running.md says. zlib relies on the shift.
// RUN: %cem -mem22 --run %s
// -fwrapv makes only the overflow correct.
// RUN: %status 134 %cem -mem22 -fwrapv --run --check %s 2>&1 | FileCheck %s
// CHECK: trap: shift out of range
volatile unsigned ones = 0xffff, sixteen = 16;
volatile int lowest = -32767 - 1, minusOne = -1;
volatile double huge = 1e9;

int main(void) {
  if (lowest - 1 != 32767 || lowest / minusOne != lowest || lowest % minusOne != 0) return 1;
  if (ones << sixteen != 0 || ones >> sixteen != 0 || lowest >> sixteen != -1) return 2;
  return (int)huge != 32767 || (unsigned)-huge != 0;
}
