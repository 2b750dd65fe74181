// The powers, roots and logarithms that C23 added, from those that the host has.
#include "real.h"

static double domainError(void) { return errno = EDOM, NAN; }

/// Subtracting 1 cancels digits only where the power is near it.
static double powerLessOne(double base, double logarithm, double x) {
  return x > -0.5 && x < 0.5 ? unary(MonitorExpm1, x * logarithm) : binary(MonitorPow, base, x) - 1;
}

static double logarithmOfNext(int call, double logarithmOfBase, double x) {
  return (1 + x) - 1 == x && x != 0 ? unary(call, 1 + x) : unary(MonitorLog1p, x) / logarithmOfBase;
}

/// A large n may lose its last bit as a double, and with it the sign of the power.
static double wholePower(double x, long long n) {
  const double power = binary(MonitorPow, unary(MonitorFabs, x), n);
  return n % 2 != 0 ? binary(MonitorCopysign, power, x) : power;
}

/// As exp(y * log(x)), which has no value where that product has none.
static double realPower(double x, double y) {
  if (isNan(x) || isNan(y)) return x + y;
  if (x < 0 || (y == 0 && (x == 0 || isInfinite(x))) || (x == 1 && isInfinite(y))) return domainError();
  return binary(MonitorPow, unary(MonitorFabs, x), y);
}

static double compounded(double x, long long n) {
  if (x < -1) return domainError();
  if ((1 + x) - 1 == x || n == 0) return wholePower(1 + x, n);
  return unary(MonitorExp, n * unary(MonitorLog1p, x));
}

/// 1 / n is not exact, which one step of Newton's method makes up for.
static double root(double x, long long n) {
  if (n == 0 || (x < 0 && n % 2 == 0)) return domainError();
  const double size = unary(MonitorFabs, x);
  double result = binary(MonitorPow, size, 1.0 / n);
  if (result != 0 && isFinite(result)) {
    const double ratio = size / binary(MonitorPow, result, n);
    if (ratio != 0 && isFinite(ratio)) result += result * (ratio - 1) / n;
  }
  return n % 2 != 0 ? binary(MonitorCopysign, result, x) : result;
}

static double reciprocalRoot(double x) {
  if (x == 0) errno = ERANGE;
  return 1 / unary(MonitorSqrt, x);
}

double exp10(double x) { return binary(MonitorPow, 10, x); }
float exp10f(float x) { return toFloat(binary(MonitorPow, 10, x)); }
long double exp10l(long double x) { return binary(MonitorPow, 10, x); }

double exp2m1(double x) { return powerLessOne(2, M_LN2, x); }
float exp2m1f(float x) { return toFloat(powerLessOne(2, M_LN2, x)); }
long double exp2m1l(long double x) { return powerLessOne(2, M_LN2, x); }

double exp10m1(double x) { return powerLessOne(10, M_LN10, x); }
float exp10m1f(float x) { return toFloat(powerLessOne(10, M_LN10, x)); }
long double exp10m1l(long double x) { return powerLessOne(10, M_LN10, x); }

double logp1(double x) { return unary(MonitorLog1p, x); }
float logp1f(float x) { return toFloat(unary(MonitorLog1p, x)); }
long double logp1l(long double x) { return unary(MonitorLog1p, x); }

double log2p1(double x) { return logarithmOfNext(MonitorLog2, M_LN2, x); }
float log2p1f(float x) { return toFloat(logarithmOfNext(MonitorLog2, M_LN2, x)); }
long double log2p1l(long double x) { return logarithmOfNext(MonitorLog2, M_LN2, x); }

double log10p1(double x) { return logarithmOfNext(MonitorLog10, M_LN10, x); }
float log10p1f(float x) { return toFloat(logarithmOfNext(MonitorLog10, M_LN10, x)); }
long double log10p1l(long double x) { return logarithmOfNext(MonitorLog10, M_LN10, x); }

double pown(double x, long long n) { return wholePower(x, n); }
float pownf(float x, long long n) { return toFloat(wholePower(x, n)); }
long double pownl(long double x, long long n) { return wholePower(x, n); }

double powr(double x, double y) { return realPower(x, y); }
float powrf(float x, float y) { return toFloat(realPower(x, y)); }
long double powrl(long double x, long double y) { return realPower(x, y); }

double compoundn(double x, long long n) { return compounded(x, n); }
float compoundnf(float x, long long n) { return toFloat(compounded(x, n)); }
long double compoundnl(long double x, long long n) { return compounded(x, n); }

double rootn(double x, long long n) { return root(x, n); }
float rootnf(float x, long long n) { return toFloat(root(x, n)); }
long double rootnl(long double x, long long n) { return root(x, n); }

double rsqrt(double x) { return reciprocalRoot(x); }
float rsqrtf(float x) { return toFloat(reciprocalRoot(x)); }
long double rsqrtl(long double x) { return reciprocalRoot(x); }
