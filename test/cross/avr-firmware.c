// An AVR's handlers, program memory and start-up sections work with the vendor's own headers.
// REQUIRES: llvm, target-avr
// RUN: %cem --target=avr -mmcu=atmega328p --run %s | FileCheck %s
// RUN: %cem --target=avr -mmcu=atmega328p --run -Os %s | FileCheck %s
// CHECK: from flash, 3 ticks, early 42
// CHECK: 100000 300 7

#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/wdt.h>
#include <stdio.h>
#include <util/atomic.h>

static const char text[] PROGMEM = "from flash";
static const __flash struct {
  long wide;
  int word;
  char byte;
} table[] = {{0}, {100000, 300, 7}};
static volatile unsigned char ticks;
static char early __attribute__((noinit));

__attribute__((naked, used, section(".init3"))) static void beforeMain(void) {
  wdt_disable();
  early = 42;
}

ISR(TIMER0_OVF_vect) {
  if (++ticks == 3) TCCR0B = 0;
}

int main(void) {
  ATOMIC_BLOCK(ATOMIC_FORCEON) {
    TIMSK0 = _BV(TOIE0);
    TCCR0B = _BV(CS01);
  }
  while (ticks < 3) continue;
  for (const char* next = text; pgm_read_byte(next) != 0; ++next) putchar(pgm_read_byte(next));
  printf_P(PSTR(", %d ticks, early %d\n"), ticks, early);
  printf("%ld %d %d\n", table[ticks - 2].wide, table[ticks - 2].word, table[ticks - 2].byte);
}
