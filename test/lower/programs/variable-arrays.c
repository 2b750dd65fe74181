// A variable array has the size that it was declared with, and is freed however its block is left.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>
#include <stdint.h>

static int corner(int rows, int columns, int grid[rows][columns]) { return grid[rows - 1][columns - 1] + sizeof *grid; }
static int second(int unused, char *room, int after) { return room[0] = after; }

int main(void) {
  int size = 3;
  typedef int row[size++];
  row grid[2];
  grid[1][2] = 5;
  assert(size == 4 && sizeof grid == 6 * sizeof(int) && &grid[1] - grid == 1 && corner(2, 3, grid) == 5 + sizeof(row));

  void *first = 0;
  for (int pass = 0; pass < 3000; ++pass) {
    char buffer[size * 250];
    if (!first) first = buffer;
    assert(first == buffer);
    if (pass % 2) continue;
    { char more[size]; if (more != buffer) goto next; }
  next:;
  }
  assert(1 + second(2, __builtin_alloca(size), 3) == 4);

  _Alignas(64) char aligned[3] = {1, 2};
  _Alignas(32) char both[size];
  assert((uintptr_t)aligned % 64 == 0 && aligned[1] == 2 && (uintptr_t)both % 32 == 0);
}
