// The host computes in double, and each function of <math.h> converts to and from that.
#pragma once

#include <errno.h>
#include <float.h>
#include <math.h>

#include "../internal.h"

#define unary(call, x) __monitor_real(call, (double)(x))
#define binary(call, x, y) __monitor_real(call, (double)(x), (double)(y))

/// Only a zero or a NaN has a sign that no comparison shows.
#define magnitude(x) ((x) > 0 ? (x) : (x) < 0 ? -(x) : unary(MonitorFabs, x))

#define isNan(x) ((x) != (x))
#define isInfinite(x) ((x) == HUGE_VAL || (x) == -HUGE_VAL)
#define isFinite(x) (!isNan(x) && !isInfinite(x))

/// Converts a result, with the range error that double was too wide to have.
static inline float toFloat(double result) {
  const float narrow = result;
  if (narrow != result && (narrow == 0 || isInfinite(narrow))) errno = ERANGE;
  return narrow;
}
