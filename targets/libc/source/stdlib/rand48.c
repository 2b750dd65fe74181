// The 48-bit congruential generator that POSIX specifies.
#include <stdlib.h>

#define MODULUS (1ULL << 48)

static unsigned long long state;

static unsigned long long step(void) { return state = (state * 0x5deece66dULL + 0xb) % MODULUS; }

void srand48(long seed) { state = ((unsigned long long)seed << 16 | 0x330e) % MODULUS; }
double drand48(void) { return (double)step() / MODULUS; }
long lrand48(void) { return step() >> 17; }
long mrand48(void) { return (long long)(step() << 16) >> 32; }
