// On the stack, a `_BitInt` of more than 64 bits is aligned to 8, as the psABI says and Clang does.
// REQUIRES: clang
// RUN: clang-19 -c -DCALLEE %s -o %t.callee.o && clang-19 -c %s -o %t.caller.o
// RUN: %cem-cc %s %t.callee.o -o %t && %t
// RUN: %cem-cc -O2 %s %t.callee.o -o %t && %t
// RUN: %cem-cc -DCALLEE %s %t.caller.o -o %t && %t
// RUN: %cem-cc -O2 -DCALLEE %s %t.caller.o -o %t && %t
#include <stdarg.h>
typedef _BitInt(100) Wide;
long named(long a, long b, long c, long d, long e, long f, long first, Wide wide, long last);
long unnamed(long a, long b, long c, long d, long e, long f, long first, ...);

#ifdef CALLEE
long named(long a, long b, long c, long d, long e, long f, long first, Wide wide, long last) {
  return first + (long)(wide >> 64) + last;
}
long unnamed(long a, long b, long c, long d, long e, long f, long first, ...) {
  va_list rest;
  va_start(rest, first);
  first += (long)(va_arg(rest, Wide) >> 64);
  return first + va_arg(rest, long);
}
#else
int main(void) {
  const Wide wide = (Wide)20 << 64;
  return named(0, 0, 0, 0, 0, 0, 1, wide, 300) != 321 || unnamed(0, 0, 0, 0, 0, 0, 1, wide, 300L) != 321;
}
#endif
