// Bit-fields keep their neighbours, their signs and their widths, packed or not.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>

#define FIELDS { signed char lead; int sign : 3; unsigned bits : 11; _Bool flag : 1; long long wide : 61; int : 0; long last : 17; }
struct plain FIELDS;
struct __attribute__((packed)) packed FIELDS;

#define CHECK(tag) { \
  static struct tag fixed = {1, -2, 2047, 1, -3, 65535}; \
  struct tag local = {.last = 65535, .lead = 1, -2, 2047, 5, -3}; \
  for (struct tag *p = &fixed; p; p = p == &fixed ? &local : 0) { \
    assert(p->lead == 1 && p->sign == -2 && p->bits == 2047 && p->flag == 1 && p->wide == -3 && p->last == 65535); \
    assert(p->bits++ == 2047 && p->bits == 0 && (p->sign = p->lead + 3) == -4 && (p->bits -= 1) == 2047); \
    assert((p->wide = 0x0FEDCBA987654321) == 0x0FEDCBA987654321 && ++p->last == -65536 && p->bits - 2048 < 0); \
    assert(p->lead == 1 && p->sign == -4 && p->flag == 1); \
  } }

int main(void) {
  CHECK(plain)
  CHECK(packed)
}
