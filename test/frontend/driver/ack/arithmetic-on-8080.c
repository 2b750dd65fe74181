// ACK's back end for the 8080 misjudges words that lie far apart, products by -256, and a switch on a long.
// REQUIRES: ack-emulator
// DEFINE: %{ack} = %ack -O -w -Rcpp=%cem-ack -Rcem=%cem-ack %s
// RUN: gcc -w %s -o %t.host && %t.host > %t.expected
// RUN: %{ack} -mpc86 -o %t.img && %ack-emulator pc86 %t.img | diff - %t.expected
// RUN: %{ack} -mcpm -fp -o %t.com && %ack-emulator cpm %t.com | diff - %t.expected
#include <stdio.h>

static int choose(long dense, unsigned long sparse) {
  switch (dense) {
    case -2: return 1;
    case -1: return 2;
    case 1: case 2: return 3;
  }
  switch (sparse) {
    case 3: return 4;
    case 0x30003: return 5;
    case 0xfffd0003: return 6;
    case 70000: return 7;
    default: return 8;
  }
}

int main(void) {
  for (long value = -4; value < 5; ++value) printf("%d ", choose(value, (value * 0x10000 + 3) & 0xffffffff));
  static const int samples[] = {-32768, -30000, -256, -1, 0, 100, 30000, 32767};
  for (int one = 0; one < 8; ++one) {
    const int left = samples[one];
    for (int other = 0; other < 8; ++other) {
      const int right = samples[other];
      printf("%d%d%d%d ", left < right, left <= right, left > right, left >= right);
    }
    printf("%d%d%d %d %d\n", left < 30000, left >= -30000, left > -1, one * samples[2], one * -256);
  }
}
