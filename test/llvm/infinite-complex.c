// Products and quotients keep their infinities (C17 G.5.1).
// RUN: %cem-cc %s -o %t && %t
// RUN: %cem-cc -O2 %s -o %t && %t
#include <complex.h>
#include <math.h>
#define CHECK(T, MAKE)                                                   \
  {                                                                      \
    volatile T complex huge = MAKE(NAN, INFINITY), one = MAKE(1, 2);     \
    if (!isinf(cabsl(huge * one)) || !isinf(cabsl(huge / one))) return 1; \
    if (one / huge != 0 || 1 / huge != 0 || one * one != MAKE(-3, 4)) return 2; \
  }
int main(void) {
  CHECK(float, CMPLXF)
  CHECK(double, CMPLX)
  CHECK(long double, CMPLXL)
}
