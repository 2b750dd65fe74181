// The functions that C23 added to <math.h>, where their results are exact.
// RUN: %cem -std=c23 -mem22 --run %s
#include <float.h>
#include <tgmath.h>

#include "Inputs/expect.h"

int main() {
  EXPECT(sinpi(1e15) == 0 && signbit(sinpi(-3.0)) && cospi(2.5) == 0 && cospi(7.0) == -1 && tanpi(-0.25) == -1);
  EXPECT(acospi(-1.0) == 1 && atan2pi(1.0, 0.0) == 0.5 && HAS_TYPE(sinpi(0.5f), float));
  EXPECT(exp10(3.0) == 1000 && exp2m1(10.0) == 1023 && log2p1(7.0) == 3 && rsqrt(0.25) == 2 && compoundn(1.0, 5) == 32);
  EXPECT(rootn(-27.0, 3) == -3 && pown(-2.0, 5) == -32 && isnan(powr(-1.0, 2.0)));
  EXPECT(roundeven(2.5) == 2 && roundeven(-3.5) == -4 && fromfp(7.2, FP_INT_UPWARD, 5) == 8 && isnan(fromfp(7.2, FP_INT_UPWARD, 4)));
  EXPECT(nextup(1.0f) == 1 + FLT_EPSILON && nextdown(0.0) == -DBL_TRUE_MIN && llogb(1024.0) == 10 && iszero(-0.0));
  EXPECT(signbit(fminimum(0.0, -0.0)) && isnan(fmaximum(1.0, NAN)) && fmaximum_num(1.0, NAN) == 1 && fmaximum_mag(-3.0, 2.0) == -3);
  EXPECT(fadd(1 + 0x1p-24, 0x1p-80) == 1 + FLT_EPSILON && fsub(1 + 0x1p-24, 0x1p-80) == 1 && fsqrt(4) == 2);
  return failures;
}
