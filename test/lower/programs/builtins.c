// The builtins that count bits, detect overflow and work atomically, folded and at run time.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>
#include <limits.h>
#include <stdint.h>

#define BITS(one) \
  (__builtin_popcountll(0xF0F0F0F0F0F0F0F1 * one) == 33 && __builtin_clzll(one) == 63 && __builtin_ctzl(one << 12) == 12 && \
   __builtin_ffs(one - 1) == 0 && __builtin_ffs(8 * one) == 4 && __builtin_parity(7 * one) == 1 && __builtin_clrsbll(-one) == 63 && \
   __builtin_bswap16(0x1234 * one) == 0x3412 && __builtin_bswap64(one) == 1ULL << 56)
_Static_assert(BITS(1), "");

int main(void) {
  volatile int one = 1;
  assert(BITS(one));

  int sum;
  uint8_t byte;
  unsigned long long wide;
  assert(__builtin_add_overflow(INT_MAX, one, &sum) && sum == INT_MIN && !__builtin_sub_overflow(-INT_MAX, one, &sum));
  assert(__builtin_sub_overflow(0, one, &byte) && byte == 255 && !__builtin_mul_overflow(-15, -17 * one, &byte));
  assert(__builtin_mul_overflow(1ULL << 63, 2u * one, &wide) && !__builtin_add_overflow(ULLONG_MAX, -one, &wide));
  assert(__builtin_smul_overflow(INT_MIN, -one, &sum) && !__builtin_mul_overflow_p(INT_MIN, one, 0));

  _Atomic int counter = 1;
  _Atomic double real = 1;
  long plain = 5, expected = 4;
  assert(counter++ == 1 && (counter *= 3) == 6 && (real += 0.5) == 1.5);
  struct { int three : 3; } field = {0};
  assert(__builtin_add_overflow_p(3, one, field.three) && !__builtin_sub_overflow_p(-3, one, field.three));
  assert(!__atomic_compare_exchange_n(&plain, &expected, 9, 0, 5, 5) && expected == 5 && __sync_bool_compare_and_swap(&plain, 5, 6));
  assert(__atomic_fetch_add(&plain, 1, 0) == 6 && __sync_nand_and_fetch(&plain, 3) == ~3 && __atomic_load_n(&plain, __ATOMIC_SEQ_CST) == ~3);
}
