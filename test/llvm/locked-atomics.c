// An atomic object that no integer matches in size goes through libatomic.
// RUN: %cem-cc -Wall -Werror %s -latomic -o %t && %t
// RUN: %cem-cc -O2 %s -latomic -o %t && %t
#include <assert.h>
#include <stdatomic.h>

typedef struct { long a, b, c; } Triple;
_Atomic Triple shared;

int main(void) {
  shared = (Triple){1, 2, 3};
  Triple seen = shared;
  assert(seen.c == 3 && atomic_exchange(&shared, ((Triple){4, 5, 6})).b == 2);
  assert(!atomic_compare_exchange_strong(&shared, &seen, ((Triple){0})) && seen.a == 4);
  assert(atomic_compare_exchange_strong(&shared, &seen, ((Triple){7, 8, 9})) && atomic_load(&shared).c == 9);

  struct { char bytes[3]; } from = {{1, 2, 3}}, to;
  __atomic_load(&from, &to, __ATOMIC_ACQUIRE);
  assert(to.bytes[2] == 3);
}
