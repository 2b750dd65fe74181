// The host computes in double, and each function of <math.h> converts to and from that.
#pragma once

#include <errno.h>
#include <float.h>
#include <math.h>

#include "../internal.h"

enum { KeepRounding = -1 };

#define unary(call, x) __monitor_real(call, (double)(x))
#define binary(call, x, y) __monitor_real(call, (double)(x), (double)(y))

/// Only a zero or a NaN has a sign that no comparison shows.
#define magnitude(x) ((x) > 0 ? (x) : (x) < 0 ? -(x) : unary(MonitorFabs, x))

#define isNan(x) ((x) != (x))
#define isInfinite(x) ((x) == HUGE_VAL || (x) == -HUGE_VAL)
#define isFinite(x) (!isNan(x) && !isInfinite(x))

/// What was lost when x + y was rounded to `sum`.
static inline double errorOfSum(double x, double y, double sum) {
  const double fromY = sum - x;
  return isFinite(sum) ? (x - (sum - fromY)) + (y - fromY) : 0;
}

/// The float nearest to rounded + error. Only a tie between two floats can be broken wrongly by rounding
/// twice.
static inline float roundOnce(double rounded, double error) {
  const float narrow = rounded;
  const double opposite = rounded + (rounded - narrow);
  const _Bool isTie = narrow != rounded && (float)opposite == opposite;
  if (!isTie || !(error > 0 || error < 0) || __monitor(MonitorRounding, KeepRounding) != 0) return narrow;
  return binary(MonitorNextafter, rounded, error > 0 ? HUGE_VAL : -HUGE_VAL);
}

/// Converts a result, with the range error that double was too wide to have.
static inline float toFloat(double result) {
  const float narrow = result;
  if (narrow != result && (narrow == 0 || isInfinite(narrow))) errno = ERANGE;
  return narrow;
}
