// An address or a value that a block computes several times is kept, until one of its operands changes.
// REQUIRES: ack-emulator
// DEFINE: %{ack} = %ack -O -w -Rcpp=%cem-ack -Rcem=%cem-ack %s
// RUN: gcc -w %s -o %t.host && %t.host > %t.expected
// RUN: %{ack} -mpc86 -o %t.img && %ack-emulator pc86 %t.img | diff - %t.expected
// RUN: %{ack} -mcpm -fp -o %t.com && %ack-emulator cpm %t.com | diff - %t.expected
// RUN: %{ack} -mpc86 -Rcem-fshare-code=never -c.k -o %t.k && %cem %t.k -o - | FileCheck %s
#include <stdio.h>

// CHECK-LABEL:   pro $turn
// CHECK-COUNT-2: {{^}} ads 2
// CHECK-NOT:     ads
// CHECK:         {{^}} end
void turn(unsigned char (*rows)[8], int row) {
  rows[row][0] = rows[row][1];
  rows[row][1] = rows[row][2] ^ rows[row][3];
  row ^= 1;
  rows[row][2] = rows[row][3];
  rows[row][3] = rows[row][0] + rows[row][1];
}

int overlap(int* one, int* other) {
  const int before = (one[0] * 5 + one[1]) * (one[0] * 5 + one[1]);
  *other = 2;
  return before + (one[0] * 5 + one[1]);
}

int main(void) {
  unsigned char rows[2][8] = {"abcdefg", "ABCDEFG"};
  int pair[] = {7, 3};
  turn(rows, 1);
  printf("%d %d %d %d %d\n", rows[0][2], rows[0][3], rows[1][0], rows[1][1], overlap(pair, pair));
}
