// Calls: deep and branching recursion, and a search that calls through a pointer.
#include <stdio.h>

enum { BoardSize = 10, Rounds = 4 };

static int takeuchi(int x, int y, int z) {
  return y < x ? takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y)) : z;
}

static long partitions(int number, int largest) {
  if (number == 0) return 1;
  if (number < 0 || largest == 0) return 0;
  return partitions(number - largest, largest) + partitions(number, largest - 1);
}

static int columns[BoardSize];

static int attacks(int row, int column, int otherRow) {
  const int distance = columns[otherRow] - column;
  return distance == 0 || distance == row - otherRow || distance == otherRow - row;
}

static long placeQueens(int row, int (*conflicts)(int, int, int)) {
  if (row == BoardSize) return 1;
  long count = 0;
  for (int column = 0; column < BoardSize; ++column) {
    int other = 0;
    while (other < row && !conflicts(row, column, other)) ++other;
    if (other < row) continue;
    columns[row] = column;
    count += placeQueens(row + 1, conflicts);
  }
  return count;
}

int main(void) {
  for (int round = 0; round < Rounds; ++round) {
    printf("%d %ld %ld\n", takeuchi(22 + round, 16, 8), partitions(48 + round, 48), placeQueens(0, attacks));
  }
  return 0;
}
