// Uses every kind of node, and checks its own results.
// clang-format off
#define _GNU_SOURCE 1
#include <stdarg.h>
#include <string.h>

#pragma pack(1)
struct tight { char c; long l; };
#pragma pack()
#pragma GCC visibility push(default)
#pragma GCC visibility pop
#pragma weak absent
int absent(void);

typedef unsigned long int Word, *Words[2];
union number { int whole; float real; };
enum small : unsigned char { Tiny = 200 };
typedef int Pair __attribute__((vector_size(2 * sizeof(int))));
typedef float Reals __attribute__((vector_size(2 * sizeof(float))));
enum colour { Red, Green = 4, Blue };
struct __attribute__((packed)) flags { unsigned low : 3, : 2; const char *name; struct { int inner; }; };
_Static_assert(sizeof(struct tight) == 1 + sizeof(long), "packed");
_Alignas(8) static char aligned;
extern int renamed __asm__("other") __attribute__((unused));
_Noreturn void abort(void);
extern _Atomic(int) counter;
void arrays(int n, int a[static 1], int b[const], int c[*], int (*)(void));

static inline int sum(int count, ...) {
  va_list list;
  va_start(list, count);
  int total = 0;
  while (count--) total += va_arg(list, int);
  va_end(list);
  return total;
}

static int old(a, b) int a; char *b; { return a + *b; }

static int control(int x) {
  __label__ done;
  void *target = &&done;
  for (int i = 0; i < 3; ++i) {
    if (i == 1) continue; else x++;
  }
  for (x = x + 0;;) break;
  do x--; while (0);
  switch (x) {
    case 0: return -1;
    case 1 ... 3: x *= 2; __attribute__((fallthrough));
    default: ;
  }
  __asm__ volatile("" : : "r"(x) : "memory");
  if (x) goto *target;
  goto done;
done:
  return x;
}

int main(void) {
  struct flags f = {.low = 5, .name = "a\x1" "2"}, *p = &f;
  int table[4] = {[0 ... 1] = 7, [3] = 9};
  __typeof__(table[0]) copy = (int){8};
  int ok = sum(2, 3, 4) == 7 && old(1, "a") == 'b' && control(0) == 2;
  ok &= p->low == 5 && strlen(f.name) == 3 && table[1] + table[3] == 2 * copy;
  ok &= (aligned, _Generic(1.5f, float: 1, default: 0)) && _Alignof(char) == sizeof aligned;
  ok &= ({ int two = 2; two; }) == (0 ?: 2) && (ok ? 1 : 0) && !absent;
  ok &= __builtin_offsetof(struct tight, l) == 1 && __builtin_types_compatible_p(Word, unsigned long);
  ok &= u'x' == L'x' && U"y"[0] == L"y"[0] && 0x80000000 + 0x80000000 == 0 && 0x1p-2 == .25L;
  __typeof_unqual__(const unsigned _BitInt(3)) wrapped = 7;
  ok &= ++wrapped == 0 && sizeof(enum small) == 1 && __builtin_convertvector((Reals){1.5f, 2.5f}, Pair)[1] == 2;
  return (int)!ok;
}
