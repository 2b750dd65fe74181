#include <limits.h>
#include <stdbool.h>

#include "fault.h"

FAULT(sum, "signed-overflow", "Signed overflow") { sink = INT_MAX + one; }
FAULT(negation, "signed-overflow", "Negation of the least `int`") { sink = -(INT_MIN + zero); }
FAULT(quotient, "signed-overflow", "`INT_MIN / -1`") { sink = INT_MIN / -one; }
FAULT(division, "", "Division by zero") { sink = one / zero; }
FAULT(distance, "shift", "Shift by too much") { sink = 1U << 5 * eight; }
FAULT(negative, "negative-shift", "Left shift of a negative value") { sink = -one << 2; }
FAULT(real, "float-conversion", "A float that does not fit its integer") { sink = 1e30 * one; }

FAULT(truth, "bool", "A `_Bool` that is neither 0 nor 1") {
  bool flag;
  memset(&flag, eight, sizeof flag);
  sink = flag;
}

FAULT(unrelated, "pointer-subtraction", "Subtraction of unrelated pointers") {
  char near[8], far[8];
  sink = (char*)hidden(near) - far;
}

FAULT(fromNull, "pointer-overflow", "Arithmetic on a null pointer") { hidden((char*)hidden(NULL) + eight); }

__attribute__((nonnull)) static void take(void* pointer) { hidden(pointer); }
FAULT(promised, "nonnull", "Null for a `nonnull` parameter") { take(hidden(NULL)); }

__attribute__((returns_nonnull)) static void* give(void) { return hidden(NULL); }
FAULT(given, "nonnull", "Null from a `returns_nonnull` function") { give(); }

FAULT(nothing, "nonnull", "`memcpy` of no bytes from null") { memcpy(hidden((char[1]){0}), hidden(NULL), zero); }

FAULT(length, "array-length", "A variable array of length 0") {
  char array[zero];
  hidden(array);
}

FAULT(zeros, "builtin", "`__builtin_clz` of 0") { sink = __builtin_clz(zero); }
FAULT(magnitude, "signed-overflow", "`abs` of the least `int`") { sink = abs(INT_MIN + zero); }

FAULT(unreachable, "", "`__builtin_unreachable` is reached") {
  if (one) __builtin_unreachable();
}

static int descend(int depth) { return depth < 0 ? 0 : descend(one) + 1; }
FAULT(recursion, "", "Endless recursion") { sink = descend(1); }

FAULT(wide, "variadic-argument", "`printf` of a `long long` with `%d`") { printf("%d\n", (long long)one); }
FAULT(kind, "variadic-argument", "`printf` of an `int` with `%f`") { printf("%f\n", one); }
FAULT(lacking, "variadic-argument", "`printf` with too few arguments") { printf("%d %d\n", one); }

static void takeReal(int count, ...) {
  va_list list;
  va_start(list, count);
  va_arg(list, double);
  va_end(list);
}

FAULT(argument, "variadic-argument", "`va_arg` of the wrong type") { takeReal(1, one); }

static int twice(int value) { return 2 * value; }
FAULT(callee, "function-type", "Call through the wrong function type") { ((int (*)(long long, int))hidden(twice))(1, 2); }
FAULT(result, "function-type", "Call that expects another result") { ((double (*)(int))hidden(twice))(1); }
