/* The types that <wchar.h>, <wctype.h> and <uchar.h> share. */
#pragma once

#define __need_wchar_t
#define __need_wint_t
#include <stddef.h>

/* A UTF-8 sequence or a surrogate pair that is partly converted. All zero is the initial state. */
typedef struct {
  unsigned long __value;
  unsigned char __length;
  unsigned char __missing;
} mbstate_t;

#define WEOF ((wint_t)(-1))
