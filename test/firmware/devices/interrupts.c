// An interrupt waits while the program has them disabled, and is taken once.
// RUN: %run -mavr -DOFF=cli -DON=sei %s
// RUN: %cem --run --check -mmsp430 -DOFF=dint -DON=eint %s
// RUN: %cem --run -mcpu=cortex-m0 '-DOFF=cpsid i' '-DON=cpsie i' %s
// RUN: %cem --run -mriscv32 '-DOFF=csrci mstatus, 8' '-DON=csrsi mstatus, 8' %s
#include <assert.h>
#include <cem/device.h>

#define TEXT(...) #__VA_ARGS__
#define RUN(...) __asm__ volatile(TEXT(__VA_ARGS__)::: "memory")

static volatile int ticks;

__attribute__((interrupt)) static void tick(void) { ++ticks; }

int main(void) {
  RUN(OFF);
  cem_raise_interrupt(tick);
  cem_raise_interrupt(tick);
  assert(ticks == 0 && !cem_interrupts_enabled());
  RUN(ON);
  assert(ticks == 1 && cem_interrupts_enabled());
  cem_raise_interrupt(tick);
  return ticks != 2;
}
