// A checked program has at least as much of its 64 KiB as an unchecked one.
// RUN: %cem -mem22 --run %s > %t
// RUN: %cem -mem22 --run --check=no-leak %s >> %t
// RUN: sort -n -c %t
#include <stdio.h>
#include <stdlib.h>

static void use(char* bytes) { bytes[0] = 0; }

int main(void) {
  {
    char first[14000];
    use(first);
  }
  {
    char second[14000];
    use(second);
  }
  int count = 0;
  while (malloc(6 + count % 7)) ++count;
  printf("%d\n", count);
}
