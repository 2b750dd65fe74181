// Variable arguments, old-style definitions and inline functions.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>
#include <stdarg.h>

struct odd { char bytes[3]; };

static double total(const char *kinds, ...) {
  va_list list, copy;
  double sum = 0;
  va_start(list, kinds);
  va_copy(copy, list);
  for (; *kinds; ++kinds) {
    if (*kinds == 'i') sum += va_arg(copy, int);
    if (*kinds == 'q') sum += va_arg(copy, long long);
    if (*kinds == 'd') sum += va_arg(copy, double);
    if (*kinds == 'p') sum += *va_arg(copy, char *);
    if (*kinds == 's') sum += va_arg(copy, struct odd).bytes[2];
  }
  va_end(copy);
  va_end(list);
  return sum;
}

static int old(narrow, real) signed char narrow; float real; { return narrow + real * 2; }
inline int onlyInline(int value) { return value + 1; }
static int shared = 1;
static int changes(void) { shared = 10; return 1; }

int main(void) {
  assert(total("iqdpsi", (signed char)-1, 1LL << 20, 0.5f, "\2", (struct odd){{0, 0, 3}}, 4) == 1048584.5);
  assert(old(255, 1.5) == 2 && onlyInline(1) == 2);
  shared -= changes();
  assert(shared == 9);
}
