/* Type-generic mathematics (C17 7.25). */
#pragma once

#include <complex.h>
#include <math.h>

/* An expression of the type in which a function takes the argument x: integers count as double. */
#define __TG_TYPE(x) _Generic((x), float: (x), float _Complex: (x), default: (x) + 0.0)
#define __TG_TYPE2(x, y) (__TG_TYPE(x) + __TG_TYPE(y))

#define __TG_REAL(type, name) _Generic(type, float: name##f, long double: name##l, default: name)
#define __TG_COMPLEX(type, name)     \
  _Generic(type,                     \
      float: name##f,                \
      float _Complex: name##f,       \
      long double: name##l,          \
      long double _Complex: name##l, \
      default: name)
#define __TG_EITHER(type, name, cname) \
  _Generic(type,                       \
      float: name##f,                  \
      double: name,                    \
      long double: name##l,            \
      float _Complex: cname##f,        \
      double _Complex: cname,          \
      long double _Complex: cname##l)

#define acos(x) __TG_EITHER(__TG_TYPE(x), acos, cacos)(x)
#define asin(x) __TG_EITHER(__TG_TYPE(x), asin, casin)(x)
#define atan(x) __TG_EITHER(__TG_TYPE(x), atan, catan)(x)
#define acosh(x) __TG_EITHER(__TG_TYPE(x), acosh, cacosh)(x)
#define asinh(x) __TG_EITHER(__TG_TYPE(x), asinh, casinh)(x)
#define atanh(x) __TG_EITHER(__TG_TYPE(x), atanh, catanh)(x)
#define cos(x) __TG_EITHER(__TG_TYPE(x), cos, ccos)(x)
#define sin(x) __TG_EITHER(__TG_TYPE(x), sin, csin)(x)
#define tan(x) __TG_EITHER(__TG_TYPE(x), tan, ctan)(x)
#define cosh(x) __TG_EITHER(__TG_TYPE(x), cosh, ccosh)(x)
#define sinh(x) __TG_EITHER(__TG_TYPE(x), sinh, csinh)(x)
#define tanh(x) __TG_EITHER(__TG_TYPE(x), tanh, ctanh)(x)
#define exp(x) __TG_EITHER(__TG_TYPE(x), exp, cexp)(x)
#define log(x) __TG_EITHER(__TG_TYPE(x), log, clog)(x)
#define sqrt(x) __TG_EITHER(__TG_TYPE(x), sqrt, csqrt)(x)
#define fabs(x) __TG_EITHER(__TG_TYPE(x), fabs, cabs)(x)
#define pow(x, y) __TG_EITHER(__TG_TYPE2(x, y), pow, cpow)(x, y)

#ifdef __CEM_C23
#define __STDC_VERSION_TGMATH_H__ 202311L
#define sinpi(x) __TG_REAL(__TG_TYPE(x), sinpi)(x)
#define cospi(x) __TG_REAL(__TG_TYPE(x), cospi)(x)
#define tanpi(x) __TG_REAL(__TG_TYPE(x), tanpi)(x)
#define asinpi(x) __TG_REAL(__TG_TYPE(x), asinpi)(x)
#define acospi(x) __TG_REAL(__TG_TYPE(x), acospi)(x)
#define atanpi(x) __TG_REAL(__TG_TYPE(x), atanpi)(x)
#define atan2pi(x, y) __TG_REAL(__TG_TYPE2(x, y), atan2pi)(x, y)
#define exp10(x) __TG_REAL(__TG_TYPE(x), exp10)(x)
#define exp2m1(x) __TG_REAL(__TG_TYPE(x), exp2m1)(x)
#define exp10m1(x) __TG_REAL(__TG_TYPE(x), exp10m1)(x)
#define logp1(x) __TG_REAL(__TG_TYPE(x), logp1)(x)
#define log2p1(x) __TG_REAL(__TG_TYPE(x), log2p1)(x)
#define log10p1(x) __TG_REAL(__TG_TYPE(x), log10p1)(x)
#define pown(x, n) __TG_REAL(__TG_TYPE(x), pown)(x, n)
#define powr(x, y) __TG_REAL(__TG_TYPE2(x, y), powr)(x, y)
#define compoundn(x, n) __TG_REAL(__TG_TYPE(x), compoundn)(x, n)
#define rootn(x, n) __TG_REAL(__TG_TYPE(x), rootn)(x, n)
#define rsqrt(x) __TG_REAL(__TG_TYPE(x), rsqrt)(x)
#define fmaximum(x, y) __TG_REAL(__TG_TYPE2(x, y), fmaximum)(x, y)
#define fmaximum_num(x, y) __TG_REAL(__TG_TYPE2(x, y), fmaximum_num)(x, y)
#define fmaximum_mag(x, y) __TG_REAL(__TG_TYPE2(x, y), fmaximum_mag)(x, y)
#define fmaximum_mag_num(x, y) __TG_REAL(__TG_TYPE2(x, y), fmaximum_mag_num)(x, y)
#define fminimum(x, y) __TG_REAL(__TG_TYPE2(x, y), fminimum)(x, y)
#define fminimum_num(x, y) __TG_REAL(__TG_TYPE2(x, y), fminimum_num)(x, y)
#define fminimum_mag(x, y) __TG_REAL(__TG_TYPE2(x, y), fminimum_mag)(x, y)
#define fminimum_mag_num(x, y) __TG_REAL(__TG_TYPE2(x, y), fminimum_mag_num)(x, y)
#define roundeven(x) __TG_REAL(__TG_TYPE(x), roundeven)(x)
#define fromfp(x, direction, width) __TG_REAL(__TG_TYPE(x), fromfp)(x, direction, width)
#define fromfpx(x, direction, width) __TG_REAL(__TG_TYPE(x), fromfpx)(x, direction, width)
#define ufromfp(x, direction, width) __TG_REAL(__TG_TYPE(x), ufromfp)(x, direction, width)
#define ufromfpx(x, direction, width) __TG_REAL(__TG_TYPE(x), ufromfpx)(x, direction, width)
#define nextup(x) __TG_REAL(__TG_TYPE(x), nextup)(x)
#define nextdown(x) __TG_REAL(__TG_TYPE(x), nextdown)(x)
#define llogb(x) __TG_REAL(__TG_TYPE(x), llogb)(x)
#define dadd(...) daddl(__VA_ARGS__)
#define dsub(...) dsubl(__VA_ARGS__)
#define dmul(...) dmull(__VA_ARGS__)
#define ddiv(...) ddivl(__VA_ARGS__)
#define dfma(...) dfmal(__VA_ARGS__)
#define dsqrt(...) dsqrtl(__VA_ARGS__)
#endif

#define log10(x) __TG_REAL(__TG_TYPE(x), log10)(x)
#define ceil(x) __TG_REAL(__TG_TYPE(x), ceil)(x)
#define floor(x) __TG_REAL(__TG_TYPE(x), floor)(x)
#define atan2(x, y) __TG_REAL(__TG_TYPE2(x, y), atan2)(x, y)
#define fmod(x, y) __TG_REAL(__TG_TYPE2(x, y), fmod)(x, y)
#define frexp(x, y) __TG_REAL(__TG_TYPE(x), frexp)(x, y)
#define ldexp(x, y) __TG_REAL(__TG_TYPE(x), ldexp)(x, y)
#define exp2(x) __TG_REAL(__TG_TYPE(x), exp2)(x)
#define expm1(x) __TG_REAL(__TG_TYPE(x), expm1)(x)
#define log1p(x) __TG_REAL(__TG_TYPE(x), log1p)(x)
#define log2(x) __TG_REAL(__TG_TYPE(x), log2)(x)
#define logb(x) __TG_REAL(__TG_TYPE(x), logb)(x)
#define cbrt(x) __TG_REAL(__TG_TYPE(x), cbrt)(x)
#define erf(x) __TG_REAL(__TG_TYPE(x), erf)(x)
#define erfc(x) __TG_REAL(__TG_TYPE(x), erfc)(x)
#define lgamma(x) __TG_REAL(__TG_TYPE(x), lgamma)(x)
#define tgamma(x) __TG_REAL(__TG_TYPE(x), tgamma)(x)
#define nearbyint(x) __TG_REAL(__TG_TYPE(x), nearbyint)(x)
#define rint(x) __TG_REAL(__TG_TYPE(x), rint)(x)
#define round(x) __TG_REAL(__TG_TYPE(x), round)(x)
#define trunc(x) __TG_REAL(__TG_TYPE(x), trunc)(x)
#define hypot(x, y) __TG_REAL(__TG_TYPE2(x, y), hypot)(x, y)
#define remainder(x, y) __TG_REAL(__TG_TYPE2(x, y), remainder)(x, y)
#define copysign(x, y) __TG_REAL(__TG_TYPE2(x, y), copysign)(x, y)
#define nextafter(x, y) __TG_REAL(__TG_TYPE2(x, y), nextafter)(x, y)
#define fdim(x, y) __TG_REAL(__TG_TYPE2(x, y), fdim)(x, y)
#define fmax(x, y) __TG_REAL(__TG_TYPE2(x, y), fmax)(x, y)
#define fmin(x, y) __TG_REAL(__TG_TYPE2(x, y), fmin)(x, y)
#define ilogb(x) __TG_REAL(__TG_TYPE(x), ilogb)(x)
#define scalbn(x, y) __TG_REAL(__TG_TYPE(x), scalbn)(x, y)
#define scalbln(x, y) __TG_REAL(__TG_TYPE(x), scalbln)(x, y)
#define lrint(x) __TG_REAL(__TG_TYPE(x), lrint)(x)
#define llrint(x) __TG_REAL(__TG_TYPE(x), llrint)(x)
#define lround(x) __TG_REAL(__TG_TYPE(x), lround)(x)
#define llround(x) __TG_REAL(__TG_TYPE(x), llround)(x)
#define remquo(x, y, z) __TG_REAL(__TG_TYPE2(x, y), remquo)(x, y, z)
#define nexttoward(x, y) __TG_REAL(__TG_TYPE(x), nexttoward)(x, y)
#define fma(x, y, z) __TG_REAL(__TG_TYPE2(x, y) + __TG_TYPE(z), fma)(x, y, z)

#define carg(x) __TG_COMPLEX(__TG_TYPE(x), carg)(x)
#define cimag(x) __TG_COMPLEX(__TG_TYPE(x), cimag)(x)
#define conj(x) __TG_COMPLEX(__TG_TYPE(x), conj)(x)
#define cproj(x) __TG_COMPLEX(__TG_TYPE(x), cproj)(x)
#define creal(x) __TG_COMPLEX(__TG_TYPE(x), creal)(x)
