// Operations that round their exact result once, to a type narrower than that of their operands.
#include "real.h"

static double fused(double x, double y, double z) { return __monitor_real(MonitorFma, x, y, z); }

static float sum(double x, double y) { return roundOnce(x + y, errorOfSum(x, y, x + y)); }
static float product(double x, double y) {
  return roundOnce(x * y, isFinite(x * y) ? fused(x, y, -(x * y)) : 0);
}

static float quotient(double x, double y) {
  const double result = x / y;
  return roundOnce(result, isFinite(result) && isFinite(y) ? fused(-result, y, x) / y : 0);
}

static float squareRoot(double x) {
  const double result = unary(MonitorSqrt, x);
  return roundOnce(result, isFinite(result) ? fused(-result, result, x) : 0);
}

static float fusedSum(double x, double y, double z) {
  const double result = fused(x, y, z);
  const double high = x * y;
  if (!isFinite(high) || !isFinite(result)) return result;
  return roundOnce(result, ((high + z) - result) + (errorOfSum(high, z, high + z) + fused(x, y, -high)));
}

float fadd(double x, double y) { return sum(x, y); }
float faddl(long double x, long double y) { return sum(x, y); }
double daddl(long double x, long double y) { return x + y; }

float fsub(double x, double y) { return sum(x, -y); }
float fsubl(long double x, long double y) { return sum(x, -y); }
double dsubl(long double x, long double y) { return x - y; }

float fmul(double x, double y) { return product(x, y); }
float fmull(long double x, long double y) { return product(x, y); }
double dmull(long double x, long double y) { return x * y; }

float fdiv(double x, double y) { return quotient(x, y); }
float fdivl(long double x, long double y) { return quotient(x, y); }
double ddivl(long double x, long double y) { return x / y; }

float ffma(double x, double y, double z) { return fusedSum(x, y, z); }
float ffmal(long double x, long double y, long double z) { return fusedSum(x, y, z); }
double dfmal(long double x, long double y, long double z) { return fused(x, y, z); }

float fsqrt(double x) { return squareRoot(x); }
float fsqrtl(long double x) { return squareRoot(x); }
double dsqrtl(long double x) { return unary(MonitorSqrt, x); }
