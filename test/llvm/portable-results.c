// Where C leaves the result open, native code gives the interpreter's, however it is optimised.
// RUN: %run -mem22 -O2 -w %s < /dev/null
// RUN: %run -mem48 -w %s < /dev/null

#include <limits.h>
#include <setjmp.h>
#include <stdlib.h>

static jmp_buf recovery;
static void retreat(int depth) {
  char room[depth + 1];
  room[0] = depth;
  if (depth == 0) longjmp(recovery, 0);
  retreat(room[0] - 1);
}

static int third(first) {
  int *walker = &first;
  return walker[2];
}

static int divide(int a, int b) { return a / b; }
static int shift(int a, int b) { return a << b; }
static int truncate(double a) { return a; }
static int grows(int a) { return a + 1 > a; }

int main(void) {
  int (*volatile indirect)(int, int) = divide;
  if (divide(INT_MIN, -1) != INT_MIN || indirect(INT_MIN, -1) != INT_MIN) return 1;
  if (shift(1, 33) != 2 || shift(1, 16) != (int)0x10000L) return 2;
  if (truncate(1e30) != INT_MAX || grows(INT_MAX)) return 3;
  if (third(10, 20, 30) != 30) return 4;
  if (setjmp(recovery) != 1) retreat(5);
  return 0;
}
