// The operations of <stdatomic.h>, on each kind of type.
// RUN: %cem -mhost -Wall -Werror --run %s
// RUN: %cem -mhost --backend=llvm --run %s
// RUN: %cem -mhost -std=c11 -O2 --run %s
#include <assert.h>
#include <stdatomic.h>

typedef struct {
  int first, second;
} Pair;

int main(void) {
  atomic_uchar byte = ATOMIC_VAR_INIT(250);
  assert(atomic_fetch_add(&byte, 10) == 250 && atomic_fetch_sub(&byte, 5) == 4 && atomic_load(&byte) == 255);
  assert(atomic_fetch_and(&byte, 6) == 255 && atomic_fetch_or(&byte, 1) == 6 && atomic_fetch_xor(&byte, 2) == 7);

  atomic_long number;
  long expected = 1;
  atomic_init(&number, 2);
  assert(!atomic_compare_exchange_strong(&number, &expected, 3) && expected == 2);
  assert(atomic_compare_exchange_strong(&number, &expected, 3) && atomic_is_lock_free(&number));

  Pair pairs[4], *_Atomic next = pairs;
  assert(atomic_fetch_add(&next, 3) == pairs && atomic_fetch_sub(&next, 1) == pairs + 3 && next == pairs + 2);

  _Atomic Pair pair;
  atomic_store_explicit(&pair, ((Pair){1, 2}), memory_order_release);
  assert(atomic_load_explicit(&pair, memory_order_acquire).second == 2);

  _Atomic double real = 1.5;
  assert(atomic_exchange(&real, 2) == 1.5 && real == 2);

  atomic_flag flag = ATOMIC_FLAG_INIT;
  assert(!atomic_flag_test_and_set(&flag) && atomic_flag_test_and_set(&flag));
  atomic_flag_clear(&flag);
  atomic_thread_fence(memory_order_seq_cst);
  return atomic_flag_test_and_set(&flag);
}
