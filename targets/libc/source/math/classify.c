#include "real.h"

int __classifyFloat(long double x, long double leastNormal) {
  if (isNan(x)) return FP_NAN;
  if (isInfinite(x)) return FP_INFINITE;
  if (x == 0) return FP_ZERO;
  return x > -leastNormal && x < leastNormal ? FP_SUBNORMAL : FP_NORMAL;
}

int __hasSignBit(long double x) { return binary(MonitorCopysign, 1, x) < 0; }

int __signOfInfinity(long double x) { return (x == HUGE_VAL) - (x == -HUGE_VAL); }

int __orderFloats(long double x, long double y) {
  if (isNan(x) || isNan(y)) return 0;
  return x < y ? __ORDER_LESS : x == y ? __ORDER_EQUAL : __ORDER_GREATER;
}

// For programs that declare these as the functions that they once were.
#undef isnan
#undef isinf

int isnan(double x) { return isNan(x); }
int isinf(double x) { return __signOfInfinity(x); }
int finite(double x) { return isFinite(x); }
