// C23's functions that round a number to an integer, or step to its neighbour.
#define _ISOC23_SOURCE
#include <fenv.h>
#include <limits.h>

#include "real.h"

static double toEven(double x) {
  const double away = unary(MonitorRound, x);
  if (!isFinite(x) || (away - x != 0.5 && away - x != -0.5)) return away;
  return 2 * unary(MonitorRound, x / 2);
}

static double toWhole(double x, int direction) {
  switch (direction) {
    case FP_INT_UPWARD: return unary(MonitorCeil, x);
    case FP_INT_DOWNWARD: return unary(MonitorFloor, x);
    case FP_INT_TOWARDZERO: return unary(MonitorTrunc, x);
    case FP_INT_TONEARESTFROMZERO: return unary(MonitorRound, x);
    default: return toEven(x);
  }
}

/// The rounded value, if an integer of that width holds it.
static double toWidth(double x, int direction, unsigned width, _Bool isSigned, _Bool tellsInexact) {
  const double whole = toWhole(x, direction);
  const double limit =
      width >= DBL_MAX_EXP ? HUGE_VAL : __monitor_real(MonitorLdexp, 1.0, (int)width - isSigned);
  if (width == 0 || !isFinite(whole) || whole >= limit || whole < (isSigned ? -limit : 0))
    return errno = EDOM, NAN;
  if (tellsInexact && whole != x) __monitor(MonitorExceptions, 0, FE_INEXACT);
  return whole;
}

/// Unlike nextafter, it reports no range error.
static double neighbour(double x, double toward, size_t size) {
  const int error = errno;
  const double result = binary(size == 4 ? MonitorNextafterFloat : MonitorNextafter, x, toward);
  errno = error;
  return result;
}

static long exponentOf(double x) {
  if (x != 0 && isFinite(x)) return unary(MonitorLogb, x);
  errno = EDOM;
  return x == 0 ? FP_LLOGB0 : isNan(x) ? FP_LLOGBNAN : LONG_MAX;
}

double roundeven(double x) { return toEven(x); }
float roundevenf(float x) { return toEven(x); }
long double roundevenl(long double x) { return toEven(x); }

double fromfp(double x, int direction, unsigned width) { return toWidth(x, direction, width, 1, 0); }
float fromfpf(float x, int direction, unsigned width) { return toWidth(x, direction, width, 1, 0); }
long double fromfpl(long double x, int direction, unsigned width) {
  return toWidth(x, direction, width, 1, 0);
}

double fromfpx(double x, int direction, unsigned width) { return toWidth(x, direction, width, 1, 1); }
float fromfpxf(float x, int direction, unsigned width) { return toWidth(x, direction, width, 1, 1); }
long double fromfpxl(long double x, int direction, unsigned width) {
  return toWidth(x, direction, width, 1, 1);
}

double ufromfp(double x, int direction, unsigned width) { return toWidth(x, direction, width, 0, 0); }
float ufromfpf(float x, int direction, unsigned width) { return toWidth(x, direction, width, 0, 0); }
long double ufromfpl(long double x, int direction, unsigned width) {
  return toWidth(x, direction, width, 0, 0);
}

double ufromfpx(double x, int direction, unsigned width) { return toWidth(x, direction, width, 0, 1); }
float ufromfpxf(float x, int direction, unsigned width) { return toWidth(x, direction, width, 0, 1); }
long double ufromfpxl(long double x, int direction, unsigned width) {
  return toWidth(x, direction, width, 0, 1);
}

double nextup(double x) { return neighbour(x, HUGE_VAL, sizeof x); }
float nextupf(float x) { return neighbour(x, HUGE_VAL, sizeof x); }
long double nextupl(long double x) { return neighbour(x, HUGE_VAL, sizeof x); }

double nextdown(double x) { return neighbour(x, -HUGE_VAL, sizeof x); }
float nextdownf(float x) { return neighbour(x, -HUGE_VAL, sizeof x); }
long double nextdownl(long double x) { return neighbour(x, -HUGE_VAL, sizeof x); }

long llogb(double x) { return exponentOf(x); }
long llogbf(float x) { return exponentOf(x); }
long llogbl(long double x) { return exponentOf(x); }

int canonicalize(double* result, const double* x) { return *result = *x, 0; }
int canonicalizef(float* result, const float* x) { return *result = *x, 0; }
int canonicalizel(long double* result, const long double* x) { return *result = *x, 0; }
