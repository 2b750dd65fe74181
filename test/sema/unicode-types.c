// char16_t and char32_t, and the literals of those types, are the least types of <stdint.h>.
// RUN: %cem -mmsp430 -fsyntax-only %s
// RUN: %cem -mavr -fsyntax-only %s
// RUN: %cem -marm -fsyntax-only %s
// RUN: %cem -mem22 -fsyntax-only %s
#include <stdint.h>
#include <uchar.h>
_Static_assert(_Generic((char16_t)0, uint_least16_t: 1) && _Generic(u"a", uint_least16_t*: 1), "");
_Static_assert(_Generic((char32_t)0, uint_least32_t: 1) && _Generic(U'a', uint_least32_t: 1), "");
