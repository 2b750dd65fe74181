/* Sizes of integer types (C17 7.10). */
#pragma once

/* Tells glibc's <limits.h> that the compiler's has been found. */
#define _GCC_LIMITS_H_

#define CHAR_BIT __CHAR_BIT__
#define SCHAR_MIN (-SCHAR_MAX - 1)
#define SCHAR_MAX __SCHAR_MAX__
#define UCHAR_MAX (SCHAR_MAX * 2 + 1)

#ifdef __CHAR_UNSIGNED__
#define CHAR_MIN 0
#define CHAR_MAX UCHAR_MAX
#else
#define CHAR_MIN SCHAR_MIN
#define CHAR_MAX SCHAR_MAX
#endif

#define SHRT_MIN (-SHRT_MAX - 1)
#define SHRT_MAX __SHRT_MAX__
#if __SIZEOF_SHORT__ == __SIZEOF_INT__
#define USHRT_MAX UINT_MAX
#else
#define USHRT_MAX (SHRT_MAX * 2 + 1)
#endif

#define INT_MIN (-INT_MAX - 1)
#define INT_MAX __INT_MAX__
#define LONG_MIN (-LONG_MAX - 1L)
#define LONG_MAX __LONG_MAX__

/* The suffix U came with the standard. */
#ifdef __STDC__
#define UINT_MAX (INT_MAX * 2U + 1U)
#define ULONG_MAX (LONG_MAX * 2UL + 1UL)
#else
#define UINT_MAX (~(unsigned)0)
#define ULONG_MAX (~(unsigned long)0)
#endif

#if __STDC_VERSION__ >= 199901L || !defined(__STRICT_ANSI__)
#define LLONG_MIN (-LLONG_MAX - 1LL)
#define LLONG_MAX __LONG_LONG_MAX__
#define ULLONG_MAX (LLONG_MAX * 2ULL + 1ULL)
#endif

#if defined(_GNU_SOURCE) || (!defined(__cem_native__) && !defined(__STRICT_ANSI__))
#define LONG_LONG_MIN (-LONG_LONG_MAX - 1LL)
#define LONG_LONG_MAX __LONG_LONG_MAX__
#define ULONG_LONG_MAX (LONG_LONG_MAX * 2ULL + 1ULL)
#endif

#if __STDC_VERSION__ > 201710L
#define __STDC_VERSION_LIMITS_H__ 202311L
#define BITINT_MAXWIDTH __BITINT_MAXWIDTH__
#define BOOL_MAX 1
#define BOOL_WIDTH 1
#define CHAR_WIDTH 8
#define SCHAR_WIDTH 8
#define UCHAR_WIDTH 8
#define SHRT_WIDTH __SHRT_WIDTH__
#define USHRT_WIDTH __SHRT_WIDTH__
#define INT_WIDTH __INT_WIDTH__
#define UINT_WIDTH __INT_WIDTH__
#define LONG_WIDTH __LONG_WIDTH__
#define ULONG_WIDTH __LONG_WIDTH__
#define LLONG_WIDTH __LONG_LONG_WIDTH__
#define ULLONG_WIDTH __LONG_LONG_WIDTH__
#endif

/* The remaining limits are the library's. */
#if defined(__cem_native__) && !defined(__AVR__)
#include_next <limits.h>
#else
#define MB_LEN_MAX 4
#if !defined(__STRICT_ANSI__) || defined(_POSIX_C_SOURCE) || defined(_XOPEN_SOURCE) || defined(_GNU_SOURCE)
#define NAME_MAX 255
#define PATH_MAX 1024
#define PIPE_BUF 512
#define SSIZE_MAX __PTRDIFF_MAX__
#endif
#endif
