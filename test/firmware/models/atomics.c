// The vendors' compilers have <stdatomic.h>, and firmware shares data with its handlers through it.
// RUN: %run -mavr %s
// RUN: %run -mcortex -O2 %s
#include <stdatomic.h>
static atomic_ulong count = 5;
static atomic_flag lock = ATOMIC_FLAG_INIT;
int main(void) {
  unsigned long expected = 0;
  if (atomic_fetch_add(&count, 2) != 5 || atomic_compare_exchange_strong(&count, &expected, 9)) return 1;
  if (!atomic_compare_exchange_strong(&count, &expected, 9) || atomic_exchange(&count, 1) != 9) return 2;
  if (atomic_flag_test_and_set(&lock) || !atomic_flag_test_and_set(&lock)) return 3;
  atomic_thread_fence(memory_order_seq_cst);
  return atomic_load_explicit(&count, memory_order_acquire) != 1;
}
