// A compound literal can have a storage class, and a member of a constant is one. Clang 19 lacks this.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

struct size { int width, height; };
constexpr struct size screen = {80, 24};
static int* counter() { return &(static int){40}; }

int main() {
  ++*counter();
  static_assert((constexpr struct size){3, 4}.height == 4 && screen.width == 80);
  char line[screen.width] = {1};
  EXPECT(*counter() == 41 && (register int){5} == 5 && ++(static thread_local int){1} == 2 && sizeof line == 80);
  return failures;
}
