// _Float16 and _Float128 are folded, computed and passed as GCC does it. One half of the program is compiled by each.
// REQUIRES: llvm, gcc
// RUN: gcc -DCALLEE -c %s -o %t.callee.o && %cem-cc %s %t.callee.o -o %t -lm && %t
// RUN: %cem-cc -O2 -DCALLEE -c %s -o %t.callee.o && gcc %s %t.callee.o -o %t -lm && %t
// RUN: %cem -mhost --emit=ast %s -o %t.ast && %cem -mhost --emit=c %t.ast -o %t.c && %cem-cc -O2 %t.c %t.callee.o -o %t -lm && %t
#define __STDC_WANT_IEC_60559_TYPES_EXT__
#include <float.h>
#include <math.h>
#include <stdarg.h>

struct quad { _Float128 only; };
struct halves { _Float16 parts[3]; };
union mixed { _Float128 real; long whole; };

_Float128 weigh(int count, ...);
struct quad scaled(struct quad value, _Float16 by, union mixed plus);
struct halves reversed(struct halves value);
_Float16 halved(_Float16 value);
_Complex _Float128 squared(_Complex _Float128 value);

#ifdef CALLEE
_Float128 weigh(int count, ...) {
  va_list list;
  va_start(list, count);
  _Float128 sum = va_arg(list, _Float16);
  while (count--) sum = 2 * sum - va_arg(list, _Float128);
  return sum;
}
struct quad scaled(struct quad value, _Float16 by, union mixed plus) { return (struct quad){value.only * by + plus.real}; }
struct halves reversed(struct halves value) { return (struct halves){{value.parts[2], value.parts[1], value.parts[0]}}; }
_Float16 halved(_Float16 value) { return value / 2; }
_Complex _Float128 squared(_Complex _Float128 value) { return value * value; }
#else
#include "Inputs/expect.h"

static const _Float128 third = 1.0f128 / 3, tenth = 0.1f128, tiny = FLT128_TRUE_MIN;
static const _Float16 rounded[] = {2049, 2051, 65519.0, 65520.0, 0x1.8p-24, 0x1p-25, -0.1};

int main(void) {
  volatile _Float128 one = 1, nan = __builtin_nanf128("");
  volatile _Float16 half = 0.5;
  volatile double values[] = {2049, 2051, 65519.0, 65520.0, 0x1.8p-24, 0x1p-25, -0.1};
  EXPECT(one / 3 == third && one / 10 == tenth && tenth != 0.1L && one + FLT128_EPSILON > one && tiny > 0 && -one < 0);
  for (int index = 0; index < 7; ++index) EXPECT((_Float16)values[index] == rounded[index]);
  EXPECT(!(nan < one) && !(nan >= one) && nan != nan && nan && !(one - one) && isnan(nan) && signbit(-one) && signbit(-half));
  EXPECT((__int128)(one * 0x1p100f128 + 1) % 4 == 1 && (unsigned char)(one * 200.9) == 200 && (long)-one == -1);
  EXPECT((_Float128)(volatile unsigned long){-1} == 0x1p64f128 - 1 && (float)(one / 3) == 1.0f / 3 && (_Float16)one == 2 * half);
  EXPECT(sqrtf128(one * 4) == 2 && isnormal(half) && isinf(rounded[3]) && (int)(half * 7) == 3);
  EXPECT(weigh(9, half, one, one, one, one, one, one, one, one, third) == -254 - third);
  EXPECT(scaled((struct quad){third}, 2, (union mixed){tenth}).only == third * 2 + tenth && halved(3) == 1.5);
  EXPECT(reversed((struct halves){{1, 2, 3}}).parts[0] == 3 && __imag__ squared(__builtin_complex(third, (_Float128)2)) == third * 4);
  EXPECT(HAS_TYPE(1.0f32 + 1.0f, _Float32) && HAS_TYPE(1.0f32x + 1.0, double) && HAS_TYPE(1.0f64 * 1.0, _Float64));
  EXPECT(HAS_TYPE(half + 1, _Float16) && HAS_TYPE(one + 1.0L, _Float128) && FLT16_MAX == 65504);
  return failures;
}
#endif
