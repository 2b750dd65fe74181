// Trigonometry in half turns. The angle is reduced exactly before pi comes in, so whole and half turns are
// exact.
#include "real.h"

/// The sine of an angle from -1 to 1, as that of one from -1/2 to 1/2.
static double reducedSine(double x) {
  if (x > 0.5 || x < -0.5) x = (x > 0 ? 1 : -1) - x;
  return unary(MonitorSin, x * M_PI);
}

static double sine(double x) {
  const double result = reducedSine(binary(MonitorRemainder, x, 2));
  return result == 0 ? binary(MonitorCopysign, 0, x) : result;
}

static double cosine(double x) {
  const double angle = unary(MonitorFabs, binary(MonitorRemainder, x, 2));
  return angle < 0.25 ? unary(MonitorCos, angle * M_PI) : reducedSine(0.5 - angle);
}

static double tangent(double x) {
  const double angle = binary(MonitorRemainder, x, 1);
  if (angle == 0.25 || angle == -0.25) return 4 * angle;
  const double divisor = cosine(x);
  if (divisor == 0) errno = ERANGE;
  return sine(x) / divisor;
}

double sinpi(double x) { return sine(x); }
float sinpif(float x) { return toFloat(sine(x)); }
long double sinpil(long double x) { return sine(x); }

double cospi(double x) { return cosine(x); }
float cospif(float x) { return toFloat(cosine(x)); }
long double cospil(long double x) { return cosine(x); }

double tanpi(double x) { return tangent(x); }
float tanpif(float x) { return toFloat(tangent(x)); }
long double tanpil(long double x) { return tangent(x); }

double asinpi(double x) { return unary(MonitorAsin, x) / M_PI; }
float asinpif(float x) { return toFloat(unary(MonitorAsin, x) / M_PI); }
long double asinpil(long double x) { return unary(MonitorAsin, x) / M_PI; }

double acospi(double x) { return unary(MonitorAcos, x) / M_PI; }
float acospif(float x) { return toFloat(unary(MonitorAcos, x) / M_PI); }
long double acospil(long double x) { return unary(MonitorAcos, x) / M_PI; }

double atanpi(double x) { return unary(MonitorAtan, x) / M_PI; }
float atanpif(float x) { return toFloat(unary(MonitorAtan, x) / M_PI); }
long double atanpil(long double x) { return unary(MonitorAtan, x) / M_PI; }

double atan2pi(double x, double y) { return binary(MonitorAtan2, x, y) / M_PI; }
float atan2pif(float x, float y) { return toFloat(binary(MonitorAtan2, x, y) / M_PI); }
long double atan2pil(long double x, long double y) { return binary(MonitorAtan2, x, y) / M_PI; }
