// On CP/M, main runs on a stack that is larger than ACK's 512 bytes, and of the size that the user asks.
// REQUIRES: ack-emulator
// DEFINE: %{ack} = %ack -O -w -Rcpp=%cem-ack -Rcem=%cem-ack %s
// RUN: %{ack} -mcpm -DDEPTH=15 -o %t.com && %ack-emulator cpm %t.com | grep 'sum 120 of 1'
// RUN: %{ack} -mcpm -DDEPTH=100 -Rcem-fstack-size=12000 -o %t.com && %ack-emulator cpm %t.com | grep 'sum 5050 of 1'
// RUN: not %{ack} -mcpm -DDEPTH=1 -Rcem-fstack-size=much -o %t.com 2>&1 | grep 'takes a number of bytes'
// RUN: not %{ack} -mpc86 -DDEPTH=1 -Rcem-fstack-size=512 -o %t.img 2>&1 | grep 'only for cpm'
#include <stdio.h>
#include <string.h>

static int sumDownFrom(int depth) {
  char filler[100];
  memset(filler, depth, sizeof filler);
  return depth == 0 ? 0 : sumDownFrom(depth - 1) + filler[depth % sizeof filler];
}

int main(int count, char** arguments) { printf("sum %d of %d\n", sumDownFrom(DEPTH), count); }
