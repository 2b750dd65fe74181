// <stdbit.h> agrees with counting bit by bit, and <stdckdint.h> reports overflow. Clang 19 lacks the first.
// RUN: %as-c23 %s
#include "Inputs/expect.h"
#include <stdbit.h>
#include <stdckdint.h>

static unsigned runFromTop(unsigned value, bool bit) {
  unsigned count = 0;
  while (count < 8 && (value >> (7 - count) & 1) == bit) ++count;
  return count;
}

static unsigned runFromBottom(unsigned value, bool bit) {
  unsigned count = 0;
  while (count < 8 && (value >> count & 1) == bit) ++count;
  return count;
}

static unsigned placeAfter(unsigned run) { return run == 8 ? 0 : run + 1; }

int main() {
  for (unsigned value = 0; value < 256; value += value < 20 ? 1 : 47) {
    const unsigned char byte = value;
    EXPECT(stdc_leading_zeros(byte) == runFromTop(value, 0) && stdc_leading_ones_uc(byte) == runFromTop(value, 1));
    EXPECT(stdc_trailing_zeros(byte) == runFromBottom(value, 0) && stdc_trailing_ones(byte) == runFromBottom(value, 1));
    EXPECT(stdc_first_leading_zero(byte) == placeAfter(runFromTop(value, 1)));
    EXPECT(stdc_first_leading_one(byte) == placeAfter(runFromTop(value, 0)));
    EXPECT(stdc_first_trailing_zero(byte) == placeAfter(runFromBottom(value, 1)));
    EXPECT(stdc_first_trailing_one(byte) == placeAfter(runFromBottom(value, 0)));
  }
  EXPECT(stdc_count_ones(0xf0f0f0f0f0ull) == 20 && stdc_count_zeros((uint16_t)7) == 13 && stdc_bit_width(256u) == 9);
  EXPECT(stdc_bit_floor(100u) == 64 && stdc_bit_ceil(100ul) == 128 && stdc_bit_ceil(0u) == 1 && stdc_has_single_bit_us(64));
  EXPECT(HAS_TYPE(stdc_bit_ceil((unsigned char)3), unsigned char));
  signed char small;
  unsigned long long large;
  EXPECT(ckd_add(&small, 100, 28) && small == -128 && !ckd_sub(&small, 1u, 2u) && small == -1 && ckd_mul(&large, -1, 1));
  return failures;
}
