// Complex functions, from the host's real ones. The inverse functions follow Kahan's "Branch Cuts for Complex
// Elementary Functions", whose formulas keep the sign of a zero and so the side of a cut.
#include <complex.h>

#include "real.h"

typedef double complex Complex;

#define re(z) (__real__(z))
#define im(z) (__imag__(z))
#define withSignOf(x, sign) binary(MonitorCopysign, x, sign)

static Complex timesI(Complex z) { return CMPLX(-im(z), re(z)); }
static Complex overI(Complex z) { return CMPLX(im(z), -re(z)); }
static Complex conjugate(Complex z) { return CMPLX(re(z), -im(z)); }
static double modulus(Complex z) { return binary(MonitorHypot, re(z), im(z)); }
static double argument(Complex z) { return binary(MonitorAtan2, im(z), re(z)); }

/// A product in which zero beats infinity, so that a real argument has a real result.
static double scaled(double size, double factor) {
  return factor == 0 || size == 0 ? withSignOf(0, size) * withSignOf(1, factor) : size * factor;
}

static Complex projection(Complex z) {
  return isInfinite(re(z)) || isInfinite(im(z)) ? CMPLX(HUGE_VAL, withSignOf(0, im(z))) : z;
}

static Complex squareRoot(Complex z) {
  if (isInfinite(im(z))) return CMPLX(HUGE_VAL, im(z));
  if (z == 0) return CMPLX(0, im(z));
  // Scaling by a power of four keeps the sum in range, and is exact.
  const double rootOfScale = modulus(z) > 1 ? 0.5 : 0x1p30;
  const double factor = rootOfScale * rootOfScale;
  const double sum = magnitude(re(z)) * factor + modulus(CMPLX(re(z) * factor, im(z) * factor));
  const double larger = unary(MonitorSqrt, sum / 2) / rootOfScale;
  const double smaller = magnitude(im(z)) / larger / 2;
  return re(z) >= 0 ? CMPLX(larger, withSignOf(smaller, im(z))) : CMPLX(smaller, withSignOf(larger, im(z)));
}

static Complex exponential(Complex z) {
  const double size = unary(MonitorExp, re(z));
  return CMPLX(scaled(size, unary(MonitorCos, im(z))), scaled(size, unary(MonitorSin, im(z))));
}

static Complex logarithm(Complex z) {
  const double size = modulus(z);
  const double x = magnitude(re(z)) > magnitude(im(z)) ? re(z) : im(z);
  const double y = x == re(z) ? im(z) : re(z);
  const _Bool isNearOne = size > 0.7 && size < 1.4;
  return CMPLX(isNearOne ? unary(MonitorLog1p, (x - 1) * (x + 1) + y * y) / 2 : unary(MonitorLog, size),
               argument(z));
}

static Complex power(Complex base, Complex exponent) {
  if (exponent == 0) return 1;
  return base == 0 && re(exponent) > 0 ? 0 : exponential(exponent * logarithm(base));
}

static Complex hyperbolicSine(Complex z) {
  return CMPLX(scaled(unary(MonitorSinh, re(z)), unary(MonitorCos, im(z))),
               scaled(unary(MonitorCosh, re(z)), unary(MonitorSin, im(z))));
}

static Complex hyperbolicCosine(Complex z) {
  return CMPLX(scaled(unary(MonitorCosh, re(z)), unary(MonitorCos, im(z))),
               scaled(unary(MonitorSinh, re(z)), unary(MonitorSin, im(z))));
}

static Complex hyperbolicTangent(Complex z) {
  enum { Saturated = 22 };
  const double sine = unary(MonitorSin, im(z));
  const double cosine = unary(MonitorCos, im(z));
  if (magnitude(re(z)) > Saturated)
    return CMPLX(withSignOf(1, re(z)), scaled(unary(MonitorExp, -2 * magnitude(re(z))), 4 * sine * cosine));
  const double growth = unary(MonitorSinh, re(z));
  const double divisor = growth * growth + cosine * cosine;
  return CMPLX(growth * unary(MonitorCosh, re(z)) / divisor, sine * cosine / divisor);
}

static Complex rootOfOneMinus(Complex z) { return squareRoot(CMPLX(1 - re(z), -im(z))); }
static Complex rootOfOnePlus(Complex z) { return squareRoot(CMPLX(1 + re(z), im(z))); }

static Complex arcSine(Complex z) {
  const Complex below = rootOfOneMinus(z), above = rootOfOnePlus(z);
  return CMPLX(binary(MonitorAtan2, re(z), re(below) * re(above) - im(below) * im(above)),
               unary(MonitorAsinh, re(below) * im(above) - im(below) * re(above)));
}

static Complex arcCosine(Complex z) {
  const Complex below = rootOfOneMinus(z), above = rootOfOnePlus(z);
  return CMPLX(2 * binary(MonitorAtan2, re(below), re(above)),
               unary(MonitorAsinh, re(above) * im(below) - im(above) * re(below)));
}

static Complex areaCosine(Complex z) {
  const Complex angle = arcCosine(z);
  return CMPLX(magnitude(im(angle)), withSignOf(re(angle), im(z)));
}

static Complex areaTangent(Complex z) {
  const double x = magnitude(re(z)), y = im(z);
  if (isInfinite(x) || isInfinite(y)) return CMPLX(withSignOf(0, re(z)), withSignOf(M_PI_2, y));
  // The real part is half the logarithm of the ratio of the distances to -1 and to 1.
  const double distance = modulus(CMPLX(1 - x, y));
  const double part = distance < 0.5
                          ? (unary(MonitorLog, modulus(CMPLX(1 + x, y))) - unary(MonitorLog, distance)) / 2
                          : unary(MonitorLog1p, x / distance * 4 / distance) / 4;
  return CMPLX(withSignOf(part, re(z)), binary(MonitorAtan2, 2 * y, (1 - x) * (1 + x) - y * y) / 2);
}

double complex cacos(double complex z) { return arcCosine(z); }
float complex cacosf(float complex z) { return arcCosine(z); }
long double complex cacosl(long double complex z) { return arcCosine(z); }

double complex casin(double complex z) { return arcSine(z); }
float complex casinf(float complex z) { return arcSine(z); }
long double complex casinl(long double complex z) { return arcSine(z); }

double complex catan(double complex z) { return overI(areaTangent(timesI(z))); }
float complex catanf(float complex z) { return overI(areaTangent(timesI(z))); }
long double complex catanl(long double complex z) { return overI(areaTangent(timesI(z))); }

double complex ccos(double complex z) { return hyperbolicCosine(timesI(z)); }
float complex ccosf(float complex z) { return hyperbolicCosine(timesI(z)); }
long double complex ccosl(long double complex z) { return hyperbolicCosine(timesI(z)); }

double complex csin(double complex z) { return overI(hyperbolicSine(timesI(z))); }
float complex csinf(float complex z) { return overI(hyperbolicSine(timesI(z))); }
long double complex csinl(long double complex z) { return overI(hyperbolicSine(timesI(z))); }

double complex ctan(double complex z) { return overI(hyperbolicTangent(timesI(z))); }
float complex ctanf(float complex z) { return overI(hyperbolicTangent(timesI(z))); }
long double complex ctanl(long double complex z) { return overI(hyperbolicTangent(timesI(z))); }

double complex cacosh(double complex z) { return areaCosine(z); }
float complex cacoshf(float complex z) { return areaCosine(z); }
long double complex cacoshl(long double complex z) { return areaCosine(z); }

double complex casinh(double complex z) { return overI(arcSine(timesI(z))); }
float complex casinhf(float complex z) { return overI(arcSine(timesI(z))); }
long double complex casinhl(long double complex z) { return overI(arcSine(timesI(z))); }

double complex catanh(double complex z) { return areaTangent(z); }
float complex catanhf(float complex z) { return areaTangent(z); }
long double complex catanhl(long double complex z) { return areaTangent(z); }

double complex ccosh(double complex z) { return hyperbolicCosine(z); }
float complex ccoshf(float complex z) { return hyperbolicCosine(z); }
long double complex ccoshl(long double complex z) { return hyperbolicCosine(z); }

double complex csinh(double complex z) { return hyperbolicSine(z); }
float complex csinhf(float complex z) { return hyperbolicSine(z); }
long double complex csinhl(long double complex z) { return hyperbolicSine(z); }

double complex ctanh(double complex z) { return hyperbolicTangent(z); }
float complex ctanhf(float complex z) { return hyperbolicTangent(z); }
long double complex ctanhl(long double complex z) { return hyperbolicTangent(z); }

double complex cexp(double complex z) { return exponential(z); }
float complex cexpf(float complex z) { return exponential(z); }
long double complex cexpl(long double complex z) { return exponential(z); }

double complex clog(double complex z) { return logarithm(z); }
float complex clogf(float complex z) { return logarithm(z); }
long double complex clogl(long double complex z) { return logarithm(z); }

double complex csqrt(double complex z) { return squareRoot(z); }
float complex csqrtf(float complex z) { return squareRoot(z); }
long double complex csqrtl(long double complex z) { return squareRoot(z); }

double complex conj(double complex z) { return conjugate(z); }
float complex conjf(float complex z) { return conjugate(z); }
long double complex conjl(long double complex z) { return conjugate(z); }

double complex cproj(double complex z) { return projection(z); }
float complex cprojf(float complex z) { return projection(z); }
long double complex cprojl(long double complex z) { return projection(z); }

double complex cpow(double complex z, double complex w) { return power(z, w); }
float complex cpowf(float complex z, float complex w) { return power(z, w); }
long double complex cpowl(long double complex z, long double complex w) { return power(z, w); }

double cabs(double complex z) { return modulus(z); }
float cabsf(float complex z) { return modulus(z); }
long double cabsl(long double complex z) { return modulus(z); }

double carg(double complex z) { return argument(z); }
float cargf(float complex z) { return argument(z); }
long double cargl(long double complex z) { return argument(z); }

double creal(double complex z) { return re(z); }
float crealf(float complex z) { return re(z); }
long double creall(long double complex z) { return re(z); }

double cimag(double complex z) { return im(z); }
float cimagf(float complex z) { return im(z); }
long double cimagl(long double complex z) { return im(z); }
