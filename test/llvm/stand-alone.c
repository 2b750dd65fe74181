// A stand-alone program behaves as the small machine, and gets its arguments, input and status through.
// RUN: %cem -mem22 -O2 --emit=exe %s -o %t
// RUN: echo 300 | %status 7 %t word | FileCheck %s

#include <stdio.h>

int main(int count, char **words) {
  int number;
  scanf("%d", &number);
  // CHECK: 2 word 2 24464
  printf("%d %s %d %d\n", count, words[1], (int)sizeof(void *), number * number);
  return 7;
}
