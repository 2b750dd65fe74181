// For the 8080 and the 8086, literals lie side by side without padding, and a long one is copied as a block.
// REQUIRES: ack-emulator
// DEFINE: %{ack} = %ack -O -w -Rcpp=%cem-ack -Rcem=%cem-ack %s
// RUN: gcc -w %s -o %t.host && %t.host > %t.expected
// RUN: %{ack} -mpc86 -o %t.img && %ack-emulator pc86 %t.img | diff - %t.expected
// RUN: %{ack} -mcpm -o %t.com && %ack-emulator cpm %t.com | diff - %t.expected
// RUN: %{ack} -mpc86 -c.k -o %t.k && %cem %t.k -o - | FileCheck %s --implicit-check-not=strcpy
#include <stdio.h>
#include <string.h>

// CHECK: rom "{{.*}}ab\000cdef\000
const char* const names[] = {"ab", "cdef", "ef"};
char global[24] = "xxxxxxxxxxxxxxxxxxxxxxx";

int main(void) {
  char local[24] = "yyyyyyyyyyyyyyyyyyyyyyy";
  strcpy(global, "an odd number of 21.");
  strcpy(local, "an even number: 20.");
  printf("%s %s %s %s %s %s %s\n", global, global + 21, local, local + 20, names[0], names[1], names[2]);
}
