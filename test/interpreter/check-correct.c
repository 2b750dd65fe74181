// What looks like undefined behaviour, but is not, raises nothing under --check.
// RUN: %cem -mem22 --run --check %s
// RUN: %cem -mem48 --run --check %s
#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct Packed {
  char tag;
  long value;
} __attribute__((packed));

int main(void) {
  volatile unsigned all = UINT_MAX;
  volatile signed char narrow = SCHAR_MAX;
  volatile int lowest = INT_MIN;
  volatile double zero = 0;
  int array[4] = {0};
  struct Packed packed = {1, 2};
  const int* end = &array[all % 11 * 0 + 4];
  ++all, ++narrow, ++packed.value;

  // The checked heap reuses its memory, or this could not end on a small model.
  for (int round = 0; round < 3000; ++round) {
    char* block = malloc(round % 500 + 1);
    if (!block) return 1;
    memset(block, 1, round % 500 + 1);
    block = realloc(block, 700);
    if (!block || block[round % 500] != 1) return 2;
    free(block);
  }
  return all != 0 || lowest / 2 * 2 != lowest || 1 / zero < 1 || (unsigned)(zero - 0.5) != 0 || end[-1] != 0;
}
