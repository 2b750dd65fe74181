// -Wportability is quiet on code that means the same everywhere.
// RUN: %cem -mem22 -fsyntax-only -Wportability -Werror=portability -Wno-shift-count %s
// RUN: %cem -mem44 -fsyntax-only -Wportability -Werror %s
// RUN: %cem -mem48 -fsyntax-only -Wportability -Werror %s
// RUN: %cem -mhost -fsyntax-only -Wportability -Werror %s
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>

typedef uint32_t ticks;
struct flags { unsigned mode : 3; uint32_t address : 24; };
long wide;
uint32_t word;
uint16_t half;
unsigned plain;
int number;

void constants(void) {
  wide = 100 * 1000UL + 100 * 100000 + 200L * 200;
  word = 1UL << 20 | UINT32_C(1) << 21 | (uint32_t)1 << 22 | 0x10000 << 2;
  word = UINT32_C(1000) * 1000;
  plain = 1U << 15 | 0xFFFF;
  half = 1 << 15;
  half &= ~(1 << 15);
  number = (half & 1 << 15) != 0;
  half = (uint16_t)(300U * 300);
  number = -32767 - 1;
}

void machineConstants(void) {
  number = INT_MAX;
  number = INT_MIN + 1;
  plain = UINT_MAX;
  plain = ~0U;
  plain = -1;
  plain = (unsigned)-1 / 2;
  plain = 0U - 1;
  plain = 1U << (sizeof plain * CHAR_BIT - 1);
  number = sizeof(plain << 20);
  if (sizeof(int) > 2) plain >>= 16;
  plain = UINT_MAX > 0xFFFF ? plain >> 16 : 0;
}

void *variables(int a, int b, uint8_t byte, ticks time, struct flags flags, int count) {
  wide = (long)a * b + a * 1000L;
  wide = byte * 100 + flags.mode * 1000 + (a & 0xFF) * 2;
  word = time << 16 | word >> 24 | (uint32_t)byte << 24 | flags.address >> 16;
  word = (unsigned)byte << 8;
  word = (plain * 31) & 0xFFFF;
  word = (uint16_t)(half * half);
  wide = a + b;
  number = a * b / 2;
  plain = 1U << count;
  return malloc(a * b);
}

#pragma GCC diagnostic ignored "-Wportability"
long excused(int a) { return a * a; }
