// A `_BitInt` is not promoted, and wraps at its own width.
// RUN: %as-c23 %s
#include "Inputs/expect.h"
#include <limits.h>
#include <stdarg.h>

typedef unsigned _BitInt(5) U5;
typedef _BitInt(19) S19;
static unsigned _BitInt(45) wide = -1;
struct fields { U5 low : 3; S19 high : 12; };

static S19 negated(S19 value) { return -value; }

static int fromList(...) {
  va_list list;
  va_start(list);
  const U5 first = va_arg(list, U5);
  return first + va_arg(list, S19);
}

int main() {
  volatile U5 top = 31, three = 3;
  volatile long big = 0x7ffff;
  volatile double real = -7.9;
  EXPECT(HAS_TYPE(top + top, U5) && HAS_TYPE(top + 1, int) && HAS_TYPE(top + 1wb, U5) && HAS_TYPE(top * 100wb, _BitInt(8)));
  EXPECT(HAS_TYPE(0uwb, unsigned _BitInt(1)) && HAS_TYPE(-4wb, _BitInt(4)) && HAS_TYPE(0xffWBU, unsigned _BitInt(8)));
  EXPECT(top + three == 2 && top * top == 1 && -three == 29 && ~three == 28 && top << 3 == 24 && top / three == 10);
  EXPECT((S19)big == -1 && (S19)(big >> 1) == 0x3ffff && (S19)real == -7 && negated(5) >> 1 == -3 && (double)top == 31);
  EXPECT(++top == 0 && top-- == 0 && top == 31 && (three += 30) == 1 && !(U5)(big - 31));
  EXPECT(wide == 0x1fffffffffff && wide + 1uwb == 0 && sizeof wide == 8 && sizeof top == 1 && BITINT_MAXWIDTH >= 64);
  struct fields fields = {7, -2048};
  EXPECT(HAS_TYPE(+fields.low, U5) && fields.low + fields.low == 14 && fields.high == -2048);
  EXPECT(fromList((U5)30, (S19)-40) == -10);
  switch (top) {
    case 31uwb: break;
    default: EXPECT(0);
  }
#ifdef __SIZEOF_INT128__
  volatile unsigned _BitInt(100) huge = 0xf'ffffffff'ffffffff'ffffffffuwb;
  EXPECT(huge * huge == 1 && huge >> 99 == 1 && (_BitInt(70))huge == -1 && alignof(_BitInt(100)) == 8);
#endif
  return failures;
}
