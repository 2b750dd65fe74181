// The functions that take a number apart, scale it or step it.
#include <limits.h>

#include "real.h"

static double fractionOf(double x) {
  return binary(MonitorCopysign, isInfinite(x) ? 0 : x - unary(MonitorTrunc, x), x);
}

/// No exponent beyond this can change a result.
enum { FarthestScale = 30000 };

static double scale(double x, long exponent) {
  if (exponent > FarthestScale) exponent = FarthestScale;
  if (exponent < -FarthestScale) exponent = -FarthestScale;
  return __monitor_real(MonitorLdexp, x, (int)exponent);
}

static int exponentOf(double x) {
  if (x != 0 && isFinite(x)) return unary(MonitorLogb, x);
  errno = EDOM;
  return x == 0 ? FP_ILOGB0 : isNan(x) ? FP_ILOGBNAN : INT_MAX;
}

/// The direction goes by the wider type, which may tell apart what double cannot.
static double stepToward(int call, double x, long double y) {
  return isNan(y) || x == y ? (double)y : binary(call, x, x < y ? HUGE_VAL : -HUGE_VAL);
}

/// The step goes by the size of the type: a double may have 4 bytes, and a float 8.
#define nextCallFor(type) (sizeof(type) == 4 ? MonitorNextafterFloat : MonitorNextafter)

double frexp(double x, int* exponent) { return __monitor_real(MonitorFrexp, (double)x, exponent); }
float frexpf(float x, int* exponent) { return __monitor_real(MonitorFrexp, (double)x, exponent); }
long double frexpl(long double x, int* exponent) { return __monitor_real(MonitorFrexp, (double)x, exponent); }

double modf(double x, double* whole) { return *whole = unary(MonitorTrunc, x), fractionOf(x); }
float modff(float x, float* whole) { return *whole = unary(MonitorTrunc, x), fractionOf(x); }
long double modfl(long double x, long double* whole) {
  return *whole = unary(MonitorTrunc, x), fractionOf(x);
}

int ilogb(double x) { return exponentOf(x); }
int ilogbf(float x) { return exponentOf(x); }
int ilogbl(long double x) { return exponentOf(x); }

double ldexp(double x, int exponent) { return scale(x, exponent); }
float ldexpf(float x, int exponent) { return toFloat(scale(x, exponent)); }
long double ldexpl(long double x, int exponent) { return scale(x, exponent); }

double scalbn(double x, int exponent) { return scale(x, exponent); }
float scalbnf(float x, int exponent) { return toFloat(scale(x, exponent)); }
long double scalbnl(long double x, int exponent) { return scale(x, exponent); }

double scalbln(double x, long exponent) { return scale(x, exponent); }
float scalblnf(float x, long exponent) { return toFloat(scale(x, exponent)); }
long double scalblnl(long double x, long exponent) { return scale(x, exponent); }

double nextafter(double x, double y) { return stepToward(nextCallFor(double), x, y); }
float nextafterf(float x, float y) { return stepToward(nextCallFor(float), x, y); }
long double nextafterl(long double x, long double y) { return stepToward(nextCallFor(double), x, y); }

double nexttoward(double x, long double y) { return stepToward(nextCallFor(double), x, y); }
float nexttowardf(float x, long double y) { return stepToward(nextCallFor(float), x, y); }
long double nexttowardl(long double x, long double y) { return stepToward(nextCallFor(double), x, y); }
