// A 16-bit program that uses streams keeps most of its 64 KiB, gets small blocks back as one, and
// can still sort when the heap is full.
// RUN: %cem -mem22 --run %s | FileCheck %s
// CHECK: 56000 bytes in one block
// CHECK: sorted
#include <stdio.h>
#include <stdlib.h>

static int compare(const void* left, const void* right) { return *(const int*)left - *(const int*)right; }

int main(void) {
  enum { Count = 28000 };
  void* small[500];
  for (int index = 0; index < 500; ++index) small[index] = malloc(40);
  for (int index = 0; index < 500; ++index) free(small[index]);
  int* numbers = realloc(malloc(Count), Count * sizeof(int));
  if (!numbers || getchar() != EOF) return 1;
  printf("%u bytes in one block\n", Count * sizeof(int));
  for (int index = 0; index < 5000; ++index) numbers[index] = rand();
  qsort(numbers, 5000, sizeof(int), compare);
  for (int index = 1; index < 5000; ++index) {
    if (numbers[index - 1] > numbers[index]) return 1;
  }
  puts("sorted");
}
