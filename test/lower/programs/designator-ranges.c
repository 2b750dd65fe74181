// A range gives each element what a designator of its own would, but its effects happen once.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>

union either { char letter; struct { int a, b; } pair; };

int main(void) {
  int count = 0;
  int row[4] = {[0 ... 3] = ++count, [0] = 7};
  assert(row[0] == 7 && row[1] == 1 && row[3] == 1 && count == 1);
  int grid[2][2] = {[0 ... 1][0 ... 1] = ++count, [0] = {0}};
  assert(!grid[0][1] && grid[1][0] == 2 && grid[1][1] == 2 && count == 2);

  union either kept[2] = {[0 ... 1].pair.a = 1, [0].pair.b = 2};
  assert(kept[0].pair.a == 1 && kept[0].pair.b == 2);
  union either changed[2] = {[0].letter = 5, [1].letter = 6, [0 ... 1].pair.b = 2};
  assert(!changed[0].pair.a && !changed[1].pair.a && changed[1].pair.b == 2);
  struct { union either u; } unbraced = {.u.pair.a = 1, .u = 5, .u.pair.b = 3};
  assert(!unbraced.u.pair.a && unbraced.u.pair.b == 3);
  return 0;
}
