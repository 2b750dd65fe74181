// A `const` variable can be the immediate operand of an intrinsic, as it can for GCC with -O.
// REQUIRES: intrinsics
// RUN: %cem-cc %s -o %t && %t
#include <emmintrin.h>

int main(void) {
  const int last = 3;
  return _mm_cvtsi128_si32(_mm_shuffle_epi32(_mm_set_epi32(40, 30, 20, 10), last)) != 40;
}
