// Jumps into loops, case ranges, computed goto, and jumps out of statement expressions.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>

static int classify(long long value) {
  switch (value) {
    case -1: return 1;
    case 0 ... 9: return 2;
    case 1000 ... 0x7FFFFFFFFF: return 3;
    default: return 4;
    case 0x8000000000: return 5;
  }
}

static int high(unsigned value) {
  switch (value) { case 0: return 1; case 1: return 2; case -1u: return 3; case -2u: return 4; }
  return 0;
}

static int unrolled(int count) {
  int total = 0;
  switch (count % 2) {
    do { case 0: ++total; case 1: ++total; } while ((count -= 2) > 0);
  }
  return total;
}

static int interpret(const char *code) {
  static void *const actions[] = {&&stop, &&add, &&twice};
  int value = 0;
add: ++value; goto *actions[(int)*code++];
twice: value *= 2; goto *actions[(int)*code++];
stop: return value;
}

static int add(int left, int right) { return left + right; }

int main(void) {
  assert(classify(-1) == 1 && classify(9) == 2 && classify(10) == 4 && classify(70000) == 3 && classify(0x8000000000) == 5);
  assert(high(-1u) == 3 && high(-2u) == 4 && high(1) == 2 && high(2) == 0 && unrolled(5) == 5 && interpret("\1\2\1") == 5);
  int total = 0, list[2] = {0};
  for (int index = 0; index < 20000; ++index) {
    total = total + add(({ if (index > 3) continue; index; }), 1);
    list[({ if (index == 1) continue; 1; })] += -(unsigned)({ __label__ done; goto done; done: 2; });
  }
  assert(total == 10 && list[1] == -6 && (total++ ?: 0) == 10 && total == 11);
  if (0) { inside: return 0; }
  goto inside;
}
