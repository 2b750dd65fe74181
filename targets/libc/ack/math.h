/* For cem-ack: ACK's header, with the common part of what C99 adds to it. */
#pragma once

#include_next <math.h>

#if __STDC_VERSION__ >= 199901L
#include "copied.h"

typedef float float_t;
typedef double double_t;

#define HUGE_VALF (__builtin_huge_valf())
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4

int __ack_fpclassify(double);
int __ack_signbit(double);
#define fpclassify(x) __ack_fpclassify(x)
#define signbit(x) __ack_signbit(x)
#define isfinite(x) (fpclassify(x) > FP_INFINITE)
#define isinf(x) (fpclassify(x) == FP_INFINITE)
#define isnan(x) (fpclassify(x) == FP_NAN)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)

double trunc(double) __CEM_COPIED(trunc);
double round(double) __CEM_COPIED(round);
double rint(double) __CEM_COPIED(rint);
double nearbyint(double) __CEM_COPIED(nearbyint);
double exp2(double) __CEM_COPIED(exp2);
double expm1(double) __CEM_COPIED(expm1);
double log2(double) __CEM_COPIED(log2);
double log1p(double) __CEM_COPIED(log1p);
double cbrt(double) __CEM_COPIED(cbrt);
double acosh(double) __CEM_COPIED(acosh);
double asinh(double) __CEM_COPIED(asinh);
double atanh(double) __CEM_COPIED(atanh);
double copysign(double, double) __CEM_COPIED(copysign);
double fmin(double, double) __CEM_COPIED(fmin);
double fmax(double, double) __CEM_COPIED(fmax);
double fdim(double, double) __CEM_COPIED(fdim);
double scalbn(double, int) __CEM_COPIED(scalbn);
long lround(double) __CEM_COPIED(lround);
long long llround(double) __CEM_COPIED(llround);
long lroundf(float) __CEM_COPIED(lroundf);
long lrint(double) __CEM_COPIED(lrint);
long long llrint(double) __CEM_COPIED(llrint);
long lrintf(float) __CEM_COPIED(lrintf);

float acosf(float) __CEM_COPIED(acosf);
float asinf(float) __CEM_COPIED(asinf);
float atanf(float) __CEM_COPIED(atanf);
float cosf(float) __CEM_COPIED(cosf);
float sinf(float) __CEM_COPIED(sinf);
float tanf(float) __CEM_COPIED(tanf);
float coshf(float) __CEM_COPIED(coshf);
float sinhf(float) __CEM_COPIED(sinhf);
float tanhf(float) __CEM_COPIED(tanhf);
float expf(float) __CEM_COPIED(expf);
float logf(float) __CEM_COPIED(logf);
float log10f(float) __CEM_COPIED(log10f);
float sqrtf(float) __CEM_COPIED(sqrtf);
float ceilf(float) __CEM_COPIED(ceilf);
float fabsf(float) __CEM_COPIED(fabsf);
float floorf(float) __CEM_COPIED(floorf);
float truncf(float) __CEM_COPIED(truncf);
float roundf(float) __CEM_COPIED(roundf);
float rintf(float) __CEM_COPIED(rintf);
float nearbyintf(float) __CEM_COPIED(nearbyintf);
float exp2f(float) __CEM_COPIED(exp2f);
float expm1f(float) __CEM_COPIED(expm1f);
float log2f(float) __CEM_COPIED(log2f);
float log1pf(float) __CEM_COPIED(log1pf);
float cbrtf(float) __CEM_COPIED(cbrtf);
float acoshf(float) __CEM_COPIED(acoshf);
float asinhf(float) __CEM_COPIED(asinhf);
float atanhf(float) __CEM_COPIED(atanhf);
float atan2f(float, float) __CEM_COPIED(atan2f);
float powf(float, float) __CEM_COPIED(powf);
float fmodf(float, float) __CEM_COPIED(fmodf);
float hypotf(float, float) __CEM_COPIED(hypotf);
float copysignf(float, float) __CEM_COPIED(copysignf);
float fminf(float, float) __CEM_COPIED(fminf);
float fmaxf(float, float) __CEM_COPIED(fmaxf);
float fdimf(float, float) __CEM_COPIED(fdimf);
float ldexpf(float, int) __CEM_COPIED(ldexpf);
float frexpf(float, int*) __CEM_COPIED(frexpf);
#endif
