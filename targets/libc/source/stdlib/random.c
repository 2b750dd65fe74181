// The additive generator x[n] = x[n-31] + x[n-3], seeded as glibc seeds it, so that a program draws the same
// numbers here as on the host. Where int has 16 bits, rand gives their low 15 bits.
#include <stdint.h>
#include <stdlib.h>

enum { Degree = 31, Separation = 3, WarmUpRounds = 10 };

#define SEED_MODULUS 2147483647L
#define SEED_MULTIPLIER 16807

static uint_least32_t history[Degree];
static int oldest = -1;

static long draw(void) {
  uint_least32_t* const sum = &history[(oldest + Separation) % Degree];
  *sum = (*sum + history[oldest]) & 0xffffffffUL;
  oldest = (oldest + 1) % Degree;
  return *sum >> 1;
}

static void seedWith(unsigned seed) {
  history[0] = seed ? seed & 0xffffffffUL : 1;
  long long term = history[0] > SEED_MODULUS ? history[0] - 0x100000000LL : (long long)history[0];
  for (int index = 1; index < Degree; ++index) {
    term = term * SEED_MULTIPLIER % SEED_MODULUS;
    if (term < 0) term += SEED_MODULUS;
    history[index] = term;
  }
  oldest = 0;
  for (int count = 0; count < WarmUpRounds * Degree; ++count) draw();
}

static long nextNumber(void) {
  if (oldest < 0) seedWith(1);
  return draw();
}

int rand(void) { return nextNumber() & RAND_MAX; }
long random(void) { return nextNumber(); }
void srand(unsigned seed) { seedWith(seed); }
void srandom(unsigned seed) { seedWith(seed); }
