// An uninitialised value may be copied, passed and computed with, so long as nothing depends on it.
// RUN: %cem -mem22 -w --run --check %s
// RUN: %cem -marm -w --run --check %s
// RUN: %cem -mlinux68k -w --run --check %s
#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct Half {
  char set;
  long unset;
  short last;
};

static struct Half passed(struct Half half) { return half; }
static int first(int wanted, int ignored) { return wanted; }
static int lacksResult(void) {}
static int byFirst(const void* left, const void* right) { return *(const char*)left - *(const char*)right; }

int main(void) {
  struct Half halves[3];
  for (int index = 0; index < 3; ++index) halves[index].set = 3 - index, halves[index].last = 1;
  qsort(halves, 3, sizeof *halves, byFirst);
  const struct Half copy = passed(halves[0]);
  assert(copy.set == 1 && copy.last == 1);

  struct {
    unsigned low : 3;
    int middle : 4;
    unsigned high : 5;
  } bits;
  bits.middle = -2;
  bits.middle++;
  assert(bits.middle == -1);

  unsigned flags;
  flags |= 4, flags &= ~1U;
  assert(flags && (flags & 5) == 4);

  int unset, sum = unset ^ 1;
  assert(first(2, sum) == 2 && (sum & 0) == 0);
  sum = lacksResult();
  sum = 3;
  assert(sum == 3);

  char* text = malloc(8);
  text[0] = 'a';
  text = realloc(text, 16);
  assert(memcmp(text, "b.......", 8) < 0);
  free(text);
  return 0;
}
