// The library is right where a double has 4 bytes.
// RUN: %cem -w -mavr --run %s
#include "Inputs/check.h"

#include <float.h>
#include <math.h>
#include <time.h>

int main(void) {
  CHECK_THAT(nextafter(1, 2) == 1 + DBL_EPSILON && nextafterf(1, 2) == 1 + FLT_EPSILON);
  CHECK_THAT(difftime(1700000005, 1700000000) == 5 && difftime(1700000000, 1700000005) == -5);
  CHECK_ERROR(exp(100) == HUGE_VAL, ERANGE);
  CHECK_ERROR(pow(10, -60) == 0, ERANGE);
  CHECK_ERROR(exp(1) > 2, 0);
  return failures;
}
