// C99's mathematics in terms of C89's, which ACK's library has. Those for float compute in double.
#include <math.h>
#include <stdlib.h>

#define LOG_OF_TWO 0.693147180559945309417
#define LARGE 0x1p28  // Its square hides a 1 that is added to it.

static int hasMinus(double value) {
  enum {
    Place =
        __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? sizeof value - 1 : __BYTE_ORDER__ == __ORDER_PDP_ENDIAN__
  };
  return ((const signed char*)&value)[Place] < 0;
}

/// Doubles are told apart by their bits, since ACK's comparisons do not know of NaNs.
static int classOf(double value) {
  enum {
    Top = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 3 : 0,
    ExponentMask = 0x7ff0,
    TopFractionMask = 0xf
  };
  if (__BYTE_ORDER__ == __ORDER_PDP_ENDIAN__) return value == 0 ? FP_ZERO : FP_NORMAL;
  const unsigned short* const parts = (const unsigned short*)&value;
  const unsigned exponent = parts[Top] & ExponentMask;
  const int hasFraction = (parts[Top] & TopFractionMask) || parts[1] || parts[2] || parts[3 - Top];
  if (exponent == ExponentMask) return hasFraction ? FP_NAN : FP_INFINITE;
  return exponent != 0 ? FP_NORMAL : hasFraction ? FP_SUBNORMAL : FP_ZERO;
}

int __ack_signbit(double value) { return hasMinus(value); }
int __ack_fpclassify(double value) { return classOf(value); }

double __ack_copysign(double value, double sign) {
  return hasMinus(value) == hasMinus(sign) ? value : -value;
}
double __ack_fmin(double left, double right) {
  return classOf(left) == FP_NAN || (classOf(right) != FP_NAN && right < left) ? right : left;
}
double __ack_fmax(double left, double right) {
  return classOf(left) == FP_NAN || (classOf(right) != FP_NAN && right > left) ? right : left;
}
double __ack_fdim(double left, double right) { return left > right ? left - right : 0; }
double __ack_scalbn(double value, int exponent) { return ldexp(value, exponent); }

double __ack_trunc(double value) {
  return classOf(value) <= FP_ZERO ? value : __ack_copysign(floor(fabs(value)), value);
}

static double nearest(double value, int tiesToEven) {
  if (classOf(value) <= FP_ZERO) return value;
  const double below = floor(fabs(value)), fraction = fabs(value) - below;
  const int goesUp = fraction > 0.5 || (fraction == 0.5 && !(tiesToEven && floor(below / 2) * 2 == below));
  return __ack_copysign(below + goesUp, value);
}

double __ack_round(double value) { return nearest(value, 0); }
double __ack_rint(double value) { return nearest(value, 1); }
double __ack_nearbyint(double value) { return nearest(value, 1); }
long __ack_lround(double value) { return nearest(value, 0); }
long __ack_lrint(double value) { return nearest(value, 1); }
long long __ack_llround(double value) { return nearest(value, 0); }
long long __ack_llrint(double value) { return nearest(value, 1); }

double __ack_exp2(double power) {
  enum { BeyondAnyExponent = 2000 };
  if (fabs(power) > BeyondAnyExponent) return exp(power);
  return ldexp(exp((power - (int)power) * LOG_OF_TWO), (int)power);
}

double __ack_log2(double value) {
  if (value <= 0) return log(value);
  int exponent;
  double fraction = frexp(value, &exponent);
  if (fraction < 0.75) fraction *= 2, --exponent;
  return exponent + log(fraction) / LOG_OF_TWO;
}

// In these two, the error of rounding to a number near 1 cancels in the quotient.
double __ack_log1p(double value) {
  const volatile double sum = 1 + value;
  return sum == 1 ? value : log(sum) * (value / (sum - 1));
}

double __ack_expm1(double power) {
  const volatile double whole = exp(power);
  return whole == 1 ? power : fabs(power) > 1 ? whole - 1 : (whole - 1) * (power / log(whole));
}

double __ack_cbrt(double value) {
  if (classOf(value) <= FP_ZERO) return value;
  const double guess = __ack_copysign(exp(log(fabs(value)) / 3), value);
  return guess - (guess - value / (guess * guess)) / 3;
}

double __ack_acosh(double value) {
  return value > LARGE ? log(value) + LOG_OF_TWO : __ack_log1p(value - 1 + sqrt((value - 1) * (value + 1)));
}

double __ack_asinh(double value) {
  const double size = fabs(value);
  if (size > LARGE) return __ack_copysign(log(size) + LOG_OF_TWO, value);
  return __ack_copysign(__ack_log1p(size + size * size / (1 + sqrt(1 + size * size))), value);
}

double __ack_atanh(double value) { return __ack_log1p(2 * value / (1 - value)) / 2; }

float __ack_strtof(const char* text, char** end) { return strtod(text, end); }
long double __ack_strtold(const char* text, char** end) { return strtod(text, end); }

float __ack_acosf(float value) { return acos(value); }
float __ack_asinf(float value) { return asin(value); }
float __ack_atanf(float value) { return atan(value); }
float __ack_cosf(float value) { return cos(value); }
float __ack_sinf(float value) { return sin(value); }
float __ack_tanf(float value) { return tan(value); }
float __ack_coshf(float value) { return cosh(value); }
float __ack_sinhf(float value) { return sinh(value); }
float __ack_tanhf(float value) { return tanh(value); }
float __ack_expf(float value) { return exp(value); }
float __ack_logf(float value) { return log(value); }
float __ack_log10f(float value) { return log10(value); }
float __ack_sqrtf(float value) { return sqrt(value); }
float __ack_ceilf(float value) { return ceil(value); }
float __ack_fabsf(float value) { return fabs(value); }
float __ack_floorf(float value) { return floor(value); }
float __ack_truncf(float value) { return __ack_trunc(value); }
float __ack_roundf(float value) { return __ack_round(value); }
float __ack_rintf(float value) { return __ack_rint(value); }
float __ack_nearbyintf(float value) { return __ack_nearbyint(value); }
float __ack_exp2f(float value) { return __ack_exp2(value); }
float __ack_expm1f(float value) { return __ack_expm1(value); }
float __ack_log2f(float value) { return __ack_log2(value); }
float __ack_log1pf(float value) { return __ack_log1p(value); }
float __ack_cbrtf(float value) { return __ack_cbrt(value); }
float __ack_acoshf(float value) { return __ack_acosh(value); }
float __ack_asinhf(float value) { return __ack_asinh(value); }
float __ack_atanhf(float value) { return __ack_atanh(value); }
float __ack_atan2f(float left, float right) { return atan2(left, right); }
float __ack_powf(float left, float right) { return pow(left, right); }
float __ack_fmodf(float left, float right) { return fmod(left, right); }
float __ack_hypotf(float left, float right) { return hypot(left, right); }
float __ack_copysignf(float left, float right) { return __ack_copysign(left, right); }
float __ack_fminf(float left, float right) { return __ack_fmin(left, right); }
float __ack_fmaxf(float left, float right) { return __ack_fmax(left, right); }
float __ack_fdimf(float left, float right) { return __ack_fdim(left, right); }
float __ack_ldexpf(float value, int exponent) { return ldexp(value, exponent); }
float __ack_frexpf(float value, int* exponent) { return frexp(value, exponent); }
long __ack_lroundf(float value) { return nearest(value, 0); }
long __ack_lrintf(float value) { return nearest(value, 1); }
