// What the MSP430's <intrinsics.h> declares, and its compiler would provide.
#ifdef __cem_msp430__
#include "../device/device.h"

enum { CpuOff = 0x10, LowPowerBits = 0xf0 };

/// With the processor off, it sleeps until a handler turns it on again, or until the test raises no more.
void __write_status_register(unsigned status) {
  __writeStatus(status);
  while (__readStatus() & CpuOff) {
    if (!__sleep()) __writeStatus(__readStatus() & ~LowPowerBits);
  }
}

unsigned __read_status_register(void) { return __readStatus(); }
void __bis_status_register(unsigned bits) { __write_status_register(__readStatus() | bits); }
void __bic_status_register(unsigned bits) { __write_status_register(__readStatus() & ~bits); }
void __bis_status_register_on_exit(unsigned bits) { __statusAfterHandler |= bits; }
void __bic_status_register_on_exit(unsigned bits) { __statusAfterHandler &= ~bits; }

void __eint(void) { __writeStatus(__statusWithInterrupts(__readStatus(), 1)); }
void __dint(void) { __writeStatus(__statusWithInterrupts(__readStatus(), 0)); }
unsigned __get_interrupt_state(void) { return __readStatus(); }
void __set_interrupt_state(unsigned state) { __write_status_register(state); }

void __nop(void) {}
void __delay_cycles(unsigned long cycles) { __delayCycles(cycles); }
unsigned __swap_bytes(unsigned value) { return __builtin_bswap16(value); }
void __watchdog_clear(void) { __instructionFeedWatchdog(); }
#endif
