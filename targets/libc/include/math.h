/* Mathematics (C17 7.12). */
#pragma once

#include <bits/base.h>

#define HUGE_VAL (__builtin_huge_val())

double acos(double);
double asin(double);
double atan(double);
double cos(double);
double sin(double);
double tan(double);
double cosh(double);
double sinh(double);
double tanh(double);
double exp(double);
double log(double);
double log10(double);
double sqrt(double);
double ceil(double);
double fabs(double);
double floor(double);
double atan2(double, double);
double pow(double, double);
double fmod(double, double);
double frexp(double, int*);
double ldexp(double, int);
double modf(double, double*);

#if defined(__CEM_POSIX) || !defined(__STDC__)
#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440
#endif

#ifndef __STDC__
#define HUGE __FLT_MAX__
double hypot(double, double);
#endif

#ifdef __CEM_C99
typedef float float_t;
typedef double double_t;

#define HUGE_VALF (__builtin_huge_valf())
#define HUGE_VALL (__builtin_huge_vall())
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-__INT_MAX__ - 1)
#define FP_ILOGBNAN (-__INT_MAX__ - 1)

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

/* The classes of a value, given the least normal value of its type. */
int __classifyFloat(long double, long double);
int __hasSignBit(long double);
int __signOfInfinity(long double);
/* One of the __ORDER_ bits, or none where a value is not a number. */
int __orderFloats(long double, long double);

#define __ORDER_LESS 1
#define __ORDER_EQUAL 2
#define __ORDER_GREATER 4

#define fpclassify(x)                                            \
  __classifyFloat(x, sizeof(x) == sizeof(float)    ? __FLT_MIN__ \
                     : sizeof(x) == sizeof(double) ? __DBL_MIN__ \
                                                   : __LDBL_MIN__)
#define isfinite(x) (fpclassify(x) > FP_INFINITE)
#define isinf(x) __signOfInfinity(x)
#define isnan(x) (fpclassify(x) == FP_NAN)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define signbit(x) __hasSignBit(x)
#define isgreater(x, y) (__orderFloats(x, y) == __ORDER_GREATER)
#define isgreaterequal(x, y) ((__orderFloats(x, y) & (__ORDER_GREATER | __ORDER_EQUAL)) != 0)
#define isless(x, y) (__orderFloats(x, y) == __ORDER_LESS)
#define islessequal(x, y) ((__orderFloats(x, y) & (__ORDER_LESS | __ORDER_EQUAL)) != 0)
#define islessgreater(x, y) ((__orderFloats(x, y) & (__ORDER_LESS | __ORDER_GREATER)) != 0)
#define isunordered(x, y) (__orderFloats(x, y) == 0)

double acosh(double);
double asinh(double);
double atanh(double);
double exp2(double);
double expm1(double);
double log1p(double);
double log2(double);
double logb(double);
double cbrt(double);
double erf(double);
double erfc(double);
double lgamma(double);
double tgamma(double);
double nearbyint(double);
double rint(double);
double round(double);
double trunc(double);
double hypot(double, double);
double remainder(double, double);
double copysign(double, double);
double nextafter(double, double);
double fdim(double, double);
double fmax(double, double);
double fmin(double, double);
int ilogb(double);
double scalbn(double, int);
double scalbln(double, long);
long lrint(double);
long long llrint(double);
long lround(double);
long long llround(double);
double remquo(double, double, int*);
double nan(__const__ char*);
double nexttoward(double, long double);
double fma(double, double, double);

float acosf(float);
float asinf(float);
float atanf(float);
float cosf(float);
float sinf(float);
float tanf(float);
float coshf(float);
float sinhf(float);
float tanhf(float);
float expf(float);
float logf(float);
float log10f(float);
float sqrtf(float);
float ceilf(float);
float fabsf(float);
float floorf(float);
float atan2f(float, float);
float powf(float, float);
float fmodf(float, float);
float frexpf(float, int*);
float ldexpf(float, int);
float modff(float, float*);
float acoshf(float);
float asinhf(float);
float atanhf(float);
float exp2f(float);
float expm1f(float);
float log1pf(float);
float log2f(float);
float logbf(float);
float cbrtf(float);
float erff(float);
float erfcf(float);
float lgammaf(float);
float tgammaf(float);
float nearbyintf(float);
float rintf(float);
float roundf(float);
float truncf(float);
float hypotf(float, float);
float remainderf(float, float);
float copysignf(float, float);
float nextafterf(float, float);
float fdimf(float, float);
float fmaxf(float, float);
float fminf(float, float);
int ilogbf(float);
float scalbnf(float, int);
float scalblnf(float, long);
long lrintf(float);
long long llrintf(float);
long lroundf(float);
long long llroundf(float);
float remquof(float, float, int*);
float nanf(__const__ char*);
float nexttowardf(float, long double);
float fmaf(float, float, float);

long double acosl(long double);
long double asinl(long double);
long double atanl(long double);
long double cosl(long double);
long double sinl(long double);
long double tanl(long double);
long double coshl(long double);
long double sinhl(long double);
long double tanhl(long double);
long double expl(long double);
long double logl(long double);
long double log10l(long double);
long double sqrtl(long double);
long double ceill(long double);
long double fabsl(long double);
long double floorl(long double);
long double atan2l(long double, long double);
long double powl(long double, long double);
long double fmodl(long double, long double);
long double frexpl(long double, int*);
long double ldexpl(long double, int);
long double modfl(long double, long double*);
long double acoshl(long double);
long double asinhl(long double);
long double atanhl(long double);
long double exp2l(long double);
long double expm1l(long double);
long double log1pl(long double);
long double log2l(long double);
long double logbl(long double);
long double cbrtl(long double);
long double erfl(long double);
long double erfcl(long double);
long double lgammal(long double);
long double tgammal(long double);
long double nearbyintl(long double);
long double rintl(long double);
long double roundl(long double);
long double truncl(long double);
long double hypotl(long double, long double);
long double remainderl(long double, long double);
long double copysignl(long double, long double);
long double nextafterl(long double, long double);
long double fdiml(long double, long double);
long double fmaxl(long double, long double);
long double fminl(long double, long double);
int ilogbl(long double);
long double scalbnl(long double, int);
long double scalblnl(long double, long);
long lrintl(long double);
long long llrintl(long double);
long lroundl(long double);
long long llroundl(long double);
long double remquol(long double, long double, int*);
long double nanl(__const__ char*);
long double nexttowardl(long double, long double);
long double fmal(long double, long double, long double);
#endif

#ifdef __CEM_C23
#include <bits/math_c23.h>
#endif
