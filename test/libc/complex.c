// RUN: %everywhere %s
#include "Inputs/check.h"

#include <tgmath.h>

#define NEAR(found, expected) CHECK_THAT(fabs((found) - (expected)) < 1e-12)

int main(void) {
  CHECK_THAT(sizeof sqrt(1.0F) == sizeof(float) && sizeof pow(2, 1.0F) == sizeof(double) && ldexp(3, 1) == 6);
  CHECK_THAT(fabs(3 + 4 * I) == 5 && conj(1 + I) == 1 - I && cimag(2 * I) == 2 && carg(-1.0) == M_PI);
  CHECK_THAT(sqrt(CMPLX(-4, 0.0)) == 2 * I && sqrt(CMPLX(-4, -0.0)) == -2 * I);
  NEAR(exp(I * M_PI), -1), NEAR(pow(CMPLX(0, 1), 2), -1);

  for (int quadrant = 0; quadrant < 4; ++quadrant) {
    const double complex z = CMPLX(quadrant & 1 ? 0.7 : -0.7, quadrant & 2 ? 1.2 : -1.2);
    NEAR(asin(sin(z)), z), NEAR(atan(tan(z)), z), NEAR(cos(acos(z)), z), NEAR(log(exp(z)), z);
    NEAR(asinh(sinh(z)), z), NEAR(atanh(tanh(z)), z), NEAR(cosh(acosh(z)), z), NEAR(sqrt(z) * sqrt(z), z);
    NEAR(sin(z) / cos(z), tan(z)), NEAR(cosh(z) + sinh(z), exp(z));
  }

  NEAR(atanh(CMPLX(1, 1e-200)), CMPLX(230.60508288968455, M_PI_4));
  NEAR(creal(atanh(CMPLX(1e200, 1))) * 1e200, 1);

  // The sign of a zero chooses the side of a branch cut.
  CHECK_THAT(cimag(asin(CMPLX(2, 0.0))) > 0 && cimag(acos(CMPLX(2, 0.0))) < 0);
  CHECK_THAT(cimag(atanh(CMPLX(2, -0.0))) < 0 && cimag(acosh(CMPLX(-2, -0.0))) < 0);
  CHECK_THAT(creal(asinh(CMPLX(-0.0, 2))) < 0 && creal(atan(CMPLX(0.0, 2))) > 0);
  return failures;
}
