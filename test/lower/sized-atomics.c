// An atomic builtin with a size in its name works on that many bytes, whatever the pointer's type.
// RUN: %cem -mem44 -Wall -Werror --run %s
#include <assert.h>

/* What a configure script declares is the library's function. */
char __atomic_fetch_or_8();
char __atomic_fetch_or_8() { return 5; }

int main(void) {
  unsigned char bytes[4] __attribute__((aligned(4))) = {255, 0, 9, 9};
  void *place = bytes;
  assert(__sync_fetch_and_add_1(place, 1) == 255 && bytes[0] == 0 && bytes[1] == 0);
  __atomic_store_2(place, 0x0101, __ATOMIC_RELAXED);
  assert(__atomic_load_2(place, __ATOMIC_RELAXED) == 0x0101 && bytes[2] == 9);
  unsigned short expected = 0x0101;
  assert(__atomic_compare_exchange_2(place, (void *)&expected, 0, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST));
  assert(__sync_val_compare_and_swap_1(bytes + 2, 9, 1) == 9 && bytes[2] == 1 && __atomic_fetch_or_8() == 5);
}
