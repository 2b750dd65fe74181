// Definitions of a tag with the same content are one type. Clang 19 lacks this.
// RUN: %as-c23 %s
#include "Inputs/expect.h"

#define PAIR(type) struct pair_##type { type first, second; struct pair_##type* next; }
static int sum(PAIR(int) pair) { return pair.first + pair.second; }
union number { int whole; struct { char low, high; }; };
union number { int whole; struct { char low, high; }; };
enum side { Left, Right };
enum side { Right = 1, Left = 0 };
typedef PAIR(char) Letters;
typedef PAIR(char) Letters;

int main() {
  PAIR(int) pair = {1, 2}, copies[1] = {pair};
  PAIR(int) other = pair;
  EXPECT(sum(other) == 3 && copies[0].second == 2 && Right == 1);
  {
    struct pair_int { int first, last; struct pair_int* next; } different;
    EXPECT(!HAS_TYPE(different, typeof(pair)));
  }
  return failures;
}
