/* What every header of the library starts from. The headers serve every dialect: they spell keywords as
   __const__, which -std=cem keeps, and name no parameters, which a program's macros could replace. */
#pragma once

#define __need_size_t
#define __need_NULL
#include <stddef.h>

/* Names that ISO C leaves to the program are declared only where a program of that dialect would expect them.
 */
#if defined(_POSIX_SOURCE) || defined(_POSIX_C_SOURCE) || defined(_XOPEN_SOURCE) || \
    defined(_DEFAULT_SOURCE) || defined(_BSD_SOURCE) || defined(_GNU_SOURCE) ||     \
    (defined(__STDC__) && !defined(__STRICT_ANSI__))
#define __CEM_POSIX 1
#endif
#if __STDC_VERSION__ >= 199901L || defined(__CEM_POSIX)
#define __CEM_C99 1
#endif
#if __STDC_VERSION__ >= 201112L || defined(_GNU_SOURCE)
#define __CEM_C11 1
#endif
#if __STDC_VERSION__ > 201710L || defined(_ISOC23_SOURCE) || defined(_ISOC2X_SOURCE)
#define __CEM_C23 1
/* The functions that read integers take the prefix 0b only since C23, under names of their own. */
#define __CEM_BINARY(name) __asm__("__binary_" #name)
/* A function that searches an array gives a pointer to const if it was given one. */
#define __CEM_FOUND(element, array, call) \
  ((__typeof__(_Generic(1 ? (array) : (void*)1, const void*: (const element*)0, default: (element*)0)))call)
#else
#define __CEM_BINARY(name)
#endif

#define __CEM_NORETURN __attribute__((__noreturn__))
#define __CEM_PRINTF(text, first) __attribute__((__format__(__printf__, text, first)))
#define __CEM_SCANF(text, first) __attribute__((__format__(__scanf__, text, first)))
