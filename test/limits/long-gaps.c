// The zeros between an object's values take little memory, and keep the values in their places.
// RUN: %run %s
// RUN: not sh -c '%cap ulimit -f 1000; exec %cem -DSIZE=1000000000 %s -o %t.e' 2>&1 | FileCheck %s
// CHECK: error: cannot write {{.*}}: File too large

#ifndef SIZE
#define SIZE 2000
#endif

struct {
  char text[450];
  char sparse[SIZE];
  int last;
} object = {"abc", {[0] = 1, [401] = 2, [1003] = 3}, 4};

int main(void) {
  int sum = 0;
  for (int index = 0; index < SIZE; ++index) sum += object.sparse[index] * (index + 1);
  return sum != 1 + 2 * 402 + 3 * 1004 || object.last != 4 || object.text[2] != 'c' || object.text[449] != 0;
}
