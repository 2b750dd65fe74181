// Attributes that change linkage, start-up and types.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>

static int order;
__attribute__((constructor(200))) static void later(void) { order = order * 10 + 2; }
__attribute__((constructor(101))) static void earlier(void) { order = order * 10 + 1; }

int original(void) { return 3; }
int other(void) __attribute__((alias("original")));
int renamed(void) __asm__("original");
extern int absent __attribute__((weak));
typedef unsigned tiny __attribute__((mode(QI)));
typedef union { int *number; char *text; } either __attribute__((transparent_union));
static int first(either pointer) { return *pointer.text; }
static char aligned __attribute__((aligned(32)));

int main(void) {
  assert(order == 12 && other() == 3 && renamed() == 3 && !&absent);
  assert((tiny)-1 == 255 && first("a") == 'a' && (__UINTPTR_TYPE__)&aligned % 32 == 0);
  int copy;
  __asm__ volatile("" : "=r"(copy) : "0"(order) : "memory");
  assert(copy == 12);
}
