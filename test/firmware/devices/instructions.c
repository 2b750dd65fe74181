// The operands of modelled instructions pass in and out.
// RUN: %run -mcpu=cortex-m4 -Werror %s
#include <assert.h>
#include <cem/device.h>
#include <stdint.h>

// Nothing uses it, so it draws no warning.
static inline void offered(void) { __asm__ volatile("svc 0" ::: "memory"); }

int main(void) {
  uint32_t mask, word = 0x01020380, failed;
  int32_t limited;
  __asm__ volatile("MRS %0, PRIMASK\n\tcpsid i" : "=r"(mask));
  assert(mask == 0 && !cem_interrupts_enabled());
  __asm__ volatile("msr primask, %[saved]; dsb sy" : : [saved] "r"(mask));
  assert(cem_interrupts_enabled());
  __asm__("rbit %0, %0" : "+r"(word));
  assert(word == 0x01c04080);
  __asm__("ssat %0, %1, %2" : "=r"(limited) : "I"(8), "r"(-300));
  assert(limited == -128);
  __asm__ volatile("strex %0, %2, %1" : "=&r"(failed), "=Q"(word) : "r"(7));
  return failed != 0 || word != 7;
}
