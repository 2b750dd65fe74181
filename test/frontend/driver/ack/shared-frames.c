// Shared code reaches its caller's locals and parameters through the local base, and takes the constants in
// which its copies differ as arguments. ACK's global optimiser must not mind.
// REQUIRES: ack-emulator
// DEFINE: %{ack} = %ack -O -w -Rcpp=%cem-ack -Rcem=%cem-ack %s
// RUN: gcc -w %s -o %t.host && %t.host > %t.expected
// RUN: %{ack} -mpc86 -o %t.img && %ack-emulator pc86 %t.img | diff - %t.expected
// RUN: %{ack} -mcpm -fp -o %t.com && %ack-emulator cpm %t.com | diff - %t.expected
// RUN: %{ack} -mpc86 -O4 -o %t.img && %ack-emulator pc86 %t.img | diff - %t.expected
// RUN: %{ack} -mpc86 -c.k -o %t.k && %cem %t.k -o - | FileCheck %s
#include <stdint.h>
#include <stdio.h>

#define TAKE(count)                                 \
  hold += (uint32_t)*next++ << bits;                \
  sum = sum * 3 + hold % 251;                       \
  hold >>= count;                                   \
  bits = (bits + 8 - count) & 15;                   \
  if (--left == 0) return sum + hold + (uint32_t)bits;

// CHECK-LABEL: pro $digest
// CHECK:       lxl 0
// CHECK-NEXT:  cal $__shared
uint32_t digest(const unsigned char* next, int left, uint32_t sum) {
  uint32_t hold = 0;
  unsigned bits = 0;
  TAKE(3) TAKE(5) TAKE(7) TAKE(4) TAKE(6) TAKE(2)
  return sum;
}

int main(void) {
  for (int left = 1; left < 8; ++left) printf("%lx\n", (unsigned long)digest((const unsigned char*)"shared", left, 70000));
}
