// Arrays: a sieve, a product of matrices, and a heap sort.
#include <stdint.h>
#include <stdio.h>

enum { SieveSize = 16000, Order = 36, HeapSize = 3000, Rounds = 200 };

static char isComposite[SieveSize];
static int32_t left[Order][Order], right[Order][Order], product[Order][Order];
static unsigned heap[HeapSize];

static int countPrimes(void) {
  int count = 0;
  for (int number = 0; number < SieveSize; ++number) isComposite[number] = 0;
  for (int number = 2; number < SieveSize; ++number) {
    if (isComposite[number]) continue;
    ++count;
    for (int multiple = 2 * number; multiple < SieveSize; multiple += number) isComposite[multiple] = 1;
  }
  return count;
}

static int32_t multiply(int round) {
  for (int row = 0; row < Order; ++row) {
    for (int column = 0; column < Order; ++column) {
      left[row][column] = (row + column * round) % 17;
      right[row][column] = (row * 3 - column + round) % 13;
    }
  }
  for (int row = 0; row < Order; ++row) {
    for (int column = 0; column < Order; ++column) {
      int32_t sum = 0;
      for (int index = 0; index < Order; ++index) sum += left[row][index] * right[index][column];
      product[row][column] = sum;
    }
  }
  return product[round % Order][round / Order];
}

static void siftDown(int parent, int size) {
  const unsigned value = heap[parent];
  for (int child; (child = 2 * parent + 1) < size; parent = child) {
    if (child + 1 < size && heap[child + 1] > heap[child]) ++child;
    if (heap[child] <= value) break;
    heap[parent] = heap[child];
  }
  heap[parent] = value;
}

static unsigned median(uint32_t seed) {
  for (int index = 0; index < HeapSize; ++index) {
    seed = seed * 1664525 + 1013904223;
    heap[index] = seed >> 16;
  }
  for (int parent = HeapSize / 2; parent-- > 0;) siftDown(parent, HeapSize);
  for (int size = HeapSize - 1; size > 0; --size) {
    const unsigned largest = heap[0];
    heap[0] = heap[size];
    heap[size] = largest;
    siftDown(0, size);
  }
  return heap[HeapSize / 2];
}

int main(void) {
  long total = 0;
  for (int round = 0; round < Rounds; ++round) total += countPrimes() + multiply(round) + (long)median(round);
  printf("%ld\n", total);
  return 0;
}
