// What C99 adds to the library needs no further step, and each of several files can use it.
// REQUIRES: ack
// DEFINE: %{ack} = %ack -O -Rcpp=%cem-ack -Rcem=%cem-ack
// RUN: gcc -w %s -DNAME=second -DMAIN -Dfirst=second -o %t.host -lm && %t.host
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %{ack} -mem22 -DNAME=first -c.m %s -o first.m && %{ack} -mem22 -DNAME=second -DMAIN -c.m %s -o second.m
// RUN: %ack -mem22 -.c first.m second.m -o program && %ackdir/bin/int program
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static_assert(sizeof(intmax_t) == 8, "");

void NAME(void) {
  char text[4] = "xxxx";
  assert(snprintf(text, sizeof text, "%d", 12345) == 5 && strcmp(text, "123") == 0);
  assert(isblank('\t') && !isblank('\n'));
  assert(strtoll("-123456789012", NULL, 10) == -123456789012);
}

#ifdef MAIN
void first(void);

static int isNear(double value, double wanted) { return fabs(value / wanted - 1) < 1e-13; }

int main(void) {
  first(), second();
  assert(strtoumax("0x1ffffffffffffffff", NULL, 0) == ULLONG_MAX && errno == ERANGE);
  assert(llabs(-5000000000) == 5000000000 && lldiv(5000000001, 5).rem == 1);
  assert(strtof("0.5", NULL) == 0.5f && sqrtf(4) == 2);
  assert(round(-2.5) == -3 && rint(2.5) == 2 && trunc(-1.9) == -1 && lround(0.49999999999999994) == 0);
  assert(signbit(copysign(0, -1)) && fmax(1, 2) == 2 && log2(8) == 3 && exp2(10) == 1024);
  assert(isnan(NAN) && isinf(INFINITY) && isfinite(1.0) && !isnan(INFINITY));
  assert(isNear(cbrt(-27), -3) && isNear(log1p(1e-10), 9.9999999995e-11) && isNear(expm1(1e-10), 1.00000000005e-10));
  assert(isNear(asinh(sinh(2)), 2) && isNear(acosh(cosh(2)), 2) && isNear(atanh(tanh(0.5)), 0.5));
  return 0;
}
#endif
