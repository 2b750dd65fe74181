// On the 8080 and the 8086 the optimiser works on the halves and bytes of a long. The host is the judge.
// REQUIRES: ack-emulator
// DEFINE: %{ack} = %ack -O -w -Rcpp=%cem-ack -Rcem=%cem-ack %s
// RUN: gcc -w %s -o %t.host && %t.host > %t.expected
// RUN: %{ack} -mpc86 -o %t.img && %ack-emulator pc86 %t.img | diff - %t.expected
// RUN: %{ack} -mcpm -fp -o %t.com && %ack-emulator cpm %t.com | diff - %t.expected
#include <stdint.h>
#include <stdio.h>

struct counter {
  uint16_t small;
  uint32_t large;
} counter = {7, 0xffff}, *volatile place = &counter;
uint32_t global;

static void show(uint32_t value) { printf("%lx ", (unsigned long)value); }

static void takeApart(uint32_t whole, int32_t withSign, const uint32_t* pointer) {
  uint8_t bytes[4] = {whole, whole >> 8, whole >> 16, whole >> 24};
  for (int index = 0; index < 4; ++index) show(bytes[index]);
  show(whole >> 16), show(whole >> 21), show(withSign >> 16), show(withSign >> 29);
  show(whole << 16), show(whole << 28 | whole >> 4), show(whole ^ whole << 17);
  show(whole >> 5 & 0x7ff), show(whole >> 5 & 0xfff), show((uint16_t)(whole >> 8) & 0xff);
  show((uint16_t)*pointer), show(*pointer >> 16), show((uint16_t)global), show(global >> 24);
  show((uint32_t)bytes[1] << 8), show((uint32_t)bytes[1] << 9), show(withSign < 0), show(whole ? 1 : 2);
  struct counter* const sums = place;
  sums->small -= bytes[0], sums->small -= 300, sums->large += whole, sums->large ^= withSign;
  show(sums->small), show(sums->large);
  puts("");
}

int main(void) {
  static const uint32_t samples[] = {0, 1, 0x8000, 0x10000, 0x12345678, 0x89abcdef, 0xffffffff};
  for (unsigned index = 0; index < sizeof samples / sizeof *samples; ++index)
    takeApart(global = samples[index], samples[index], &samples[index]);
}
