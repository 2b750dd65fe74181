// Complex arithmetic, folded and at run time.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>

static _Complex double folded = (1 + 2.0i) * (3 - 4.0i) / 5.0i;
static _Complex float twice(_Complex float value) { return value + value; }

int main(void) {
  volatile _Complex double left = 1 + 2.0i;
  _Complex double right = 3 - 4.0i;
  assert(left * right == 11 + 2.0i && left * right / right == left && left * right / 5.0i == folded);
  assert(~right == 3 + 4.0i && -right == -3 + 4.0i && 2 - right == -1 + 4.0i && (int)right == 3);
  assert(twice(right) == 6 - 8.0i && right && !(right - right));
  right *= 2;
  right++;
  __imag__ right = 1;
  assert(__real__ right == 7 && __imag__ right == 1 && __imag__ 5 == 0);
  volatile _Complex double large = 1e30 + 1e30i;
  assert(large / large == 1);
}
