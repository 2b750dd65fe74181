// --check knows the length of a variable array, and sees an index before a 16-bit pointer narrows it.
// RUN: %cem -mem22 --check --run %s
// RUN: %status 134 %cem -mem22 --check --run %s -- variable 2>&1 | FileCheck %s --check-prefix=VARIABLE
// RUN: %status 134 %cem -mem22 --check --run %s -- wide 2>&1 | FileCheck %s --check-prefix=WIDE
int main(int count, char **arguments) {
  int rows = 2, grid[rows][rows + 1], list[4] = {0};
  long far = 65536;
  grid[1][2] = &grid[2] - grid + &list[4] - list - 6;
  if (count == 1) return grid[1][2];
  // VARIABLE: index-checks.c:[[#@LINE+1]]:{{.*}}3 is not in 0..2
  if (*arguments[1] == 'v') return grid[0][rows + 1];
  // WIDE: index-checks.c:[[#@LINE+1]]:{{.*}}65537 is not in 0..3
  return list[far + 1];
}
