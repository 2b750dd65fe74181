// Rounding to integer types, and the functions that are little more than arithmetic.
#include <limits.h>

#include "real.h"

/// A value that is out of range gives `least`, as on the host.
static long long toInteger(double rounded, long long least) {
  return rounded >= (double)least && rounded < -(double)least ? (long long)rounded : least;
}

static double excess(double x, double y) {
  const double result = isNan(x) || isNan(y) || x > y ? x - y : 0;
  if (isInfinite(result) && isFinite(x) && isFinite(y)) errno = ERANGE;
  return result;
}

#define greater(x, y) (isNan(x) || (y) > (x) ? (y) : (x))
#define lesser(x, y) (isNan(x) || (y) < (x) ? (y) : (x))

long lrint(double x) { return toInteger(unary(MonitorRint, x), LONG_MIN); }
long lrintf(float x) { return toInteger(unary(MonitorRint, x), LONG_MIN); }
long lrintl(long double x) { return toInteger(unary(MonitorRint, x), LONG_MIN); }

long long llrint(double x) { return toInteger(unary(MonitorRint, x), LLONG_MIN); }
long long llrintf(float x) { return toInteger(unary(MonitorRint, x), LLONG_MIN); }
long long llrintl(long double x) { return toInteger(unary(MonitorRint, x), LLONG_MIN); }

long lround(double x) { return toInteger(unary(MonitorRound, x), LONG_MIN); }
long lroundf(float x) { return toInteger(unary(MonitorRound, x), LONG_MIN); }
long lroundl(long double x) { return toInteger(unary(MonitorRound, x), LONG_MIN); }

long long llround(double x) { return toInteger(unary(MonitorRound, x), LLONG_MIN); }
long long llroundf(float x) { return toInteger(unary(MonitorRound, x), LLONG_MIN); }
long long llroundl(long double x) { return toInteger(unary(MonitorRound, x), LLONG_MIN); }

double fdim(double x, double y) { return excess(x, y); }
float fdimf(float x, float y) { return toFloat(excess(x, y)); }
long double fdiml(long double x, long double y) { return excess(x, y); }

double fmax(double x, double y) { return greater(x, y); }
float fmaxf(float x, float y) { return greater(x, y); }
long double fmaxl(long double x, long double y) { return greater(x, y); }

double fmin(double x, double y) { return lesser(x, y); }
float fminf(float x, float y) { return lesser(x, y); }
long double fminl(long double x, long double y) { return lesser(x, y); }

double fma(double x, double y, double z) {
  return __monitor_real(MonitorFma, (double)x, (double)y, (double)z);
}
float fmaf(float x, float y, float z) {
  const double sum = __monitor_real(MonitorFma, (double)x, (double)y, (double)z);
  return sizeof(float) < sizeof(double) ? roundOnce(sum, errorOfSum((double)x * y, z, sum)) : sum;
}
long double fmal(long double x, long double y, long double z) {
  return __monitor_real(MonitorFma, (double)x, (double)y, (double)z);
}

double remquo(double x, double y, int* quotient) {
  return __monitor_real(MonitorRemquo, (double)x, (double)y, quotient);
}
float remquof(float x, float y, int* quotient) {
  return __monitor_real(MonitorRemquo, (double)x, (double)y, quotient);
}
long double remquol(long double x, long double y, int* quotient) {
  return __monitor_real(MonitorRemquo, (double)x, (double)y, quotient);
}

double nan(const char* payload) { return (void)payload, NAN; }
float nanf(const char* payload) { return (void)payload, NAN; }
long double nanl(const char* payload) { return (void)payload, NAN; }
