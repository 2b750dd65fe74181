// The operators work lane by lane, without promotion, on every kind of machine. GCC is the judge of the program.
// REQUIRES: llvm, gcc
// RUN: gcc %s -o %t && %t
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t
// RUN: %cem -mem22 --run --check %s
// RUN: %cem -mem48 -O --run %s
#include <assert.h>
#include <stdint.h>
#include <string.h>

typedef int32_t ints __attribute__((vector_size(16)));
typedef float floats __attribute__((vector_size(16)));
typedef uint8_t bytes __attribute__((vector_size(4)));
typedef int8_t signedBytes __attribute__((vector_size(4)));

#define HOLDS(value, ...)                                     \
  do {                                                        \
    __typeof__(value) got = (value), wanted = {__VA_ARGS__}; \
    assert(memcmp(&got, &wanted, sizeof got) == 0);           \
  } while (0)

static ints constant = (ints){3, 5, 7, 1};
static struct {
  char tag;
  bytes rows[2];
} nested = {1, {{1, 2, 3, 4}, {5}}};

static ints negated(ints value) { return -value; }

int main(void) {
  ints a = {8, -9, 10, 11}, b = {1, 2, 3, 4};
  HOLDS(a + b * 2, 10, -5, 16, 19);
  HOLDS(a / b, 8, -4, 3, 2);
  HOLDS(100 % b, 0, 0, 1, 0);
  HOLDS(a >> 1, 4, -5, 5, 5);
  HOLDS(1 << b, 2, 4, 8, 16);
  HOLDS((~a & 15) | (b ^ b), 7, 8, 5, 4);
  HOLDS((ints)(a > b), -1, 0, -1, -1);
  HOLDS(b[0] ? a : b, 8, -9, 10, 11);
  HOLDS(constant, 3, 5, 7, 1);

  bytes small = {200, 1, 255, 0};
  HOLDS(small + small, 144, 2, 254, 0);
  HOLDS(small >> 1, 100, 0, 127, 0);
  HOLDS((signedBytes)((signedBytes)small < 0), -1, 0, -1, 0);
  HOLDS((bytes)(uint32_t)small, 200, 1, 255, 0);
  HOLDS(nested.rows[1], 5, 0, 0, 0);

  floats real = {1.5F, -2, 0, 4};
  HOLDS(-real * 2, -3, 4, -0.0F, -8);
  HOLDS((ints)(real >= 1.5F), -1, 0, 0, -1);

  assert(negated(a)[1] == 9);
  for (int lane = 0; lane < 4; ++lane) a[lane] = lane;
  a += b;
  HOLDS(a++, 1, 3, 5, 7);
  HOLDS(a, 2, 4, 6, 8);

  HOLDS(__builtin_shuffle(a, b), 4, 6, 8, 2);
  HOLDS(__builtin_shuffle(a, b, (ints){7, 0, 12, 3}), 4, 2, 1, 8);
  HOLDS(__builtin_shuffle(a, b, a), 6, 1, 3, 2);
  HOLDS(__builtin_shufflevector(a, b, 5, 0), 2, 2);
  HOLDS(__builtin_convertvector(real, ints), 1, -2, 0, 4);
  HOLDS(__builtin_convertvector(small, floats), 200, 1, 255, 0);
}
