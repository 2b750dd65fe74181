// glibc's <tgmath.h> chooses the functions that it does with GCC.
// REQUIRES: gcc
// RUN: gcc %s -lm -o %t && %t
// RUN: %cem-cc -Wall -Werror %s -lm -o %t && %t
#define _GNU_SOURCE
#include <assert.h>
#include <tgmath.h>
#define HAS_TYPE(value, type) _Static_assert(_Generic(value, type: 1, default: 0), #value)

HAS_TYPE(sqrt(1.f), float);
HAS_TYPE(sqrt(1), double);
HAS_TYPE(pow(1.f, 2), double);
HAS_TYPE(pow(1.f, 2.L), long double);
HAS_TYPE(pow(1.f * I, 2.), double complex);
HAS_TYPE(ldexp(1.f, 2), float);
HAS_TYPE(fabs(1.f * I), float);
HAS_TYPE(cimag(1.f), float);
HAS_TYPE(cos(1.f128), _Float128);
HAS_TYPE(lround(1.f), long);

int main(void) {
  int count = 3;
  assert(sqrt(sqrt(++count * 4)) == 2 && count == 4);
  assert(fabs(3 + 4 * I) == 5 && fadd(1.f, 2) == 3 && dmul(2.f, 3.L) == 6);
}
