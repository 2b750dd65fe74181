// RUN: %everywhere %s
#include "Inputs/check.h"

#include <fenv.h>
#include <float.h>
#include <math.h>

int main(void) {
  CHECK_THAT(sqrt(6.25) == 2.5 && powf(2, 10) == 1024 && fmodl(7, -4) == 3 && atan2(0, -1) == M_PI);
  CHECK_THAT(floor(-1.5) == -2 && lround(2.5) == 3 && lrint(2.5) == 2 && llround(-1e15) == -1000000000000000);
  CHECK_ERROR(isnan(sqrt(-1)), EDOM);
  CHECK_ERROR(log(0) == -HUGE_VAL, ERANGE);
  CHECK_ERROR(expf(100) == HUGE_VALF, ERANGE);

  int exponent;
  double whole;
  CHECK_THAT(frexp(48, &exponent) == 0.75 && exponent == 6 && ldexp(0.75, 6) == 48 && ilogb(48) == 5);
  CHECK_THAT(modf(-2.25, &whole) == -0.25 && whole == -2 && signbit(modf(-2, &whole)));
  CHECK_THAT(modf(HUGE_VAL, &whole) == 0 && scalbln(1, -100000) == 0 && remquo(7, 2, &exponent) == -1);
  CHECK_THAT(nextafter(1, 2) == 1 + DBL_EPSILON && nextafterf(1, 2) == 1 + FLT_EPSILON);
  CHECK_THAT(fmax(NAN, 1) == 1 && fmin(1, NAN) == 1 && fdim(1, 3) == 0 && fma(2, 3, 4) == 10);

  CHECK_THAT(fpclassify(1e-40F) == FP_SUBNORMAL && isnormal(1e-40) && !isfinite(NAN) && isinf(-HUGE_VALF));
  CHECK_THAT(signbit(-0.0) && isunordered(1.0, NAN) && !isless(1.0, NAN) && islessgreater(2.0, 1.0));

  CHECK_THAT(fesetround(FE_UPWARD) == 0 && rint(1.1) == 2 && fegetround() == FE_UPWARD);
  CHECK_THAT(fesetenv(FE_DFL_ENV) == 0 && rint(1.1) == 1 && !fetestexcept(FE_OVERFLOW));
  exp(1000);
  CHECK_THAT(fetestexcept(FE_OVERFLOW) && feclearexcept(FE_ALL_EXCEPT) == 0 && !fetestexcept(FE_OVERFLOW));
  return failures;
}
