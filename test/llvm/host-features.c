// What only the host has works at each level of optimisation.
// RUN: %cem -mhost --run %s
// RUN: %cem -mhost --backend=llvm --run %s
// RUN: %cem -mhost -O2 --run %s

#include <assert.h>
#include <complex.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>

static _Thread_local int own = 5;
static atomic_long counter;
static int spins;

static void *count(void *unused) {
  for (int i = 0; i < 10000; ++i, ++own) counter += 1, __sync_fetch_and_add(&spins, 1);
  assert(own == 10005);
  return unused;
}

static void threads(void) {
  pthread_t workers[4];
  for (int i = 0; i < 4; ++i) pthread_create(&workers[i], 0, count, 0);
  for (int i = 0; i < 4; ++i) pthread_join(workers[i], 0);
  assert(counter == 40000 && spins == 40000 && own == 5);
  long expected = 1;
  assert(!atomic_compare_exchange_strong(&counter, &expected, 2) && expected == 40000);
}

static jmp_buf recovery;

static void jumps(void) {
  volatile int tries = 0;
  if (setjmp(recovery) < 3) longjmp(recovery, ++tries);
  assert(tries == 3);
}

static void wide_numbers(void) {
  volatile unsigned __int128 big = (unsigned __int128)1 << 100;
  assert(big / 3 * 3 + 1 == big);
  volatile long double one = 1;
  assert(one + 0x1p-63L != one);
  volatile double complex unit = I;
  assert(unit * unit == -1);
}

static void frames(int length) {
  _Alignas(64) char aligned[3];
  assert((uintptr_t)aligned % 64 == 0);
  for (int pass = 0; pass < 1000; ++pass) {
    char large[length];
    memset(large, pass, 64);
    assert(large[63] == (char)pass);
  }
}

static int started;
__attribute__((constructor)) static void start(void) { started = 1; }
extern int absent(void) __attribute__((weak));
size_t length_of(const char *) __asm__("strlen");

int main(void) {
  threads();
  jumps();
  wide_numbers();
  frames(100000);
  assert(started && !absent && length_of("four") == 4);
}
