// Functions with `ms_abi` take and give their values as GCC's do, whichever compiler made the caller.
// REQUIRES: gcc
// RUN: gcc -c -DCALLEE %s -o %t.callee.o && gcc -c %s -o %t.caller.o
// RUN: %cem-cc -Wall -Werror %s %t.callee.o -o %t && %t
// RUN: %cem-cc -O2 %s %t.callee.o -o %t && %t
// RUN: %cem-cc -DCALLEE %s %t.caller.o -o %t && %t
// RUN: %cem-cc -O2 -DCALLEE %s %t.caller.o -o %t && %t
#include <assert.h>
#define WINDOWS __attribute__((ms_abi))

struct small { float x, y; };
struct odd { char text[3]; };
struct large { long a, b, c; };
typedef int lanes __attribute__((vector_size(16)));

WINDOWS double mix(char a, double b, long c, float d, int e, double f);
struct small WINDOWS swap(struct small pair);
WINDOWS struct large grow(struct odd odd, struct large large, long double scale);
WINDOWS lanes twice(lanes value);
long through(long(WINDOWS *callback)(long, long));

#ifdef CALLEE
WINDOWS double mix(char a, double b, long c, float d, int e, double f) { return a + 2 * b + 4 * c + 8 * d + 16 * e + 32 * f; }
struct small WINDOWS swap(struct small pair) { return (struct small){pair.y, pair.x}; }
WINDOWS struct large grow(struct odd odd, struct large large, long double scale) {
  large.b = large.c * scale + odd.text[2];
  return large;
}
WINDOWS lanes twice(lanes value) { return value + value; }
long through(long(WINDOWS *callback)(long, long)) { return callback(7, 3); }
#else
static WINDOWS long difference(long left, long right) { return left - right; }

int main(void) {
  assert(mix(-1, 2, 3, 4, 5, 6) == 319);
  struct small (WINDOWS *const table[])(struct small) = {swap};
  assert(table[0]((struct small){1, 2}).x == 2);
  struct large large = {1, 2, 3};
  assert(grow((struct odd){{0, 0, 5}}, large, 10).b == 35 && large.b == 2);
  assert(twice((lanes){1, 2, 3, 4})[3] == 8);
  assert(through(difference) == 4);
  assert(!__builtin_types_compatible_p(__typeof__(difference), long(long, long)));
}
#endif
