// What a program shares with its platform's libraries. The status is the line of the first claim that fails.
#include <float.h>
#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CLAIM(truth) \
  if (!(truth)) return __LINE__

static int isConstructed;
__attribute__((constructor)) static void construct(void) { isConstructed = 1; }

static int ascending(const void* left, const void* right) { return *(const int*)left - *(const int*)right; }
static int (*volatile comparison)(const void*, const void*) = ascending;

static void format(char* text, const char* pattern, ...) {
  va_list list, copy;
  va_start(list, pattern);
  va_copy(copy, list);
  vsprintf(text, pattern, copy);
  va_end(copy);
  va_end(list);
}

static long double sum(int count, ...) {
  va_list list;
  va_start(list, count);
  long double total = va_arg(list, double);
  while (count-- > 0) total += va_arg(list, long double);
  va_end(list);
  return total;
}

static int choose(int key) {
  switch (key) {
    case 1: return 10;
    case 2: return 20;
    case 3: return 30;
    case 4: return 40;
    case 5: return 50;
    default: return 0;
  }
}

static jmp_buf buffer;
static void leave(int value) { longjmp(buffer, value); }

#ifndef __AVR__
static _Thread_local int own = 7;
static atomic_int shared = 1;
#endif

int main(void) {
  CLAIM(isConstructed);

  int numbers[] = {3, 1, 2};
  qsort(numbers, 3, sizeof *numbers, comparison);
  CLAIM(numbers[0] == 1 && numbers[2] == 3);

  char text[40];
  format(text, "%d %ld %s %c", -1, 100000L, "two", '3');
  CLAIM(strcmp(text, "-1 100000 two 3") == 0);

  CLAIM(sum(5, 0.5, 1.0L, 2.0L, 4.0L, 8.0L, 16.0L) == 31.5L);

  CLAIM(choose(numbers[1]) == 20);

  _Alignas(16) volatile char aligned = 0;
  CLAIM(((uintptr_t)&aligned & 15) == 0);

  volatile long seven = 7;
  const ldiv_t parts = ldiv(seven, 2);
  CLAIM(parts.quot == 3 && parts.rem == 1);

  // The compiler folds one side, and the processor or its library computes the other.
  static const long double folded = 1.0L + 0x1p-20L / 1024 / 1024 / 1024;
  volatile long double one = 1, least = 0x1p-50L, greatest = LDBL_MAX;
  CLAIM(one + least == folded && greatest > 1e38L && greatest / 2 < greatest && one / 4 == 0.25L);

  CLAIM(fabs((double)-one) == 1);

  struct {
    unsigned char low : 3, high : 5;
  } fields = {1, 2};
  CLAIM(*(unsigned char*)&fields == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 0x22 : 0x11));

  switch (setjmp(buffer)) {
    case 0: leave(5);
    default: return __LINE__;
    case 5: break;
  }

#ifndef __AVR__
  CLAIM(++own == 8 && atomic_fetch_add(&shared, 2) == 1 && shared == 3);
#endif
  return 0;
}
