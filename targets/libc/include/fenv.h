/* The floating-point environment (C17 7.6). */
#pragma once

#include <bits/base.h>

typedef int fexcept_t;

typedef struct {
  int __rounding;
  int __raised;
} fenv_t;

#define FE_INVALID 1
#define FE_DIVBYZERO 4
#define FE_OVERFLOW 8
#define FE_UNDERFLOW 16
#define FE_INEXACT 32
#define FE_ALL_EXCEPT (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW | FE_INEXACT)

#define FE_TONEAREST 0
#define FE_DOWNWARD 1
#define FE_UPWARD 2
#define FE_TOWARDZERO 3

extern __const__ fenv_t __defaultFloatEnvironment;
#define FE_DFL_ENV (&__defaultFloatEnvironment)

int feclearexcept(int);
int fegetexceptflag(fexcept_t*, int);
int feraiseexcept(int);
int fesetexceptflag(__const__ fexcept_t*, int);
int fetestexcept(int);
int fegetround(void);
int fesetround(int);
int fegetenv(fenv_t*);
int feholdexcept(fenv_t*);
int fesetenv(__const__ fenv_t*);
int feupdateenv(__const__ fenv_t*);

#ifdef __CEM_C23
#define __STDC_VERSION_FENV_H__ 202311L
typedef int femode_t;
extern __const__ femode_t __defaultFloatModes;
#define FE_DFL_MODE (&__defaultFloatModes)
int fegetmode(femode_t*);
int fesetmode(__const__ femode_t*);
int fesetexcept(int);
int fetestexceptflag(__const__ fexcept_t*, int);
#endif
