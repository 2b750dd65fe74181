// The AVR's instructions that reach registers. A port's number is its address less 0x20.
#ifdef __cem_avr__
#include "../device/device.h"

enum { FirstPort = 0x20, LastRegister = 0xfff };

/// `lds` and `sts` reach variables too.
static void accessByte(unsigned long address, unsigned char* byte, int writes) {
  unsigned char* place = (unsigned char*)(size_t)address;
  if (address <= LastRegister) {
    __accessDevice(place, byte, 1, writes);
  } else {
    *(writes ? place : byte) = *(writes ? byte : place);
  }
}

unsigned long __instructionLoadByte(unsigned long address) {
  unsigned char byte;
  accessByte(address, &byte, 0);
  return byte;
}

unsigned long __instructionStoreByte(unsigned long address, unsigned long value) {
  unsigned char byte = value;
  accessByte(address, &byte, 1);
  return 0;
}

unsigned long __instructionIn(unsigned long port) { return __instructionLoadByte(FirstPort + port); }

unsigned long __instructionOut(unsigned long port, unsigned long value) {
  return __instructionStoreByte(FirstPort + port, value);
}

unsigned long __instructionSetBit(unsigned long port, unsigned long bit) {
  return __instructionOut(port, __instructionIn(port) | 1U << bit);
}

unsigned long __instructionClearBit(unsigned long port, unsigned long bit) {
  return __instructionOut(port, __instructionIn(port) & ~(1U << bit));
}
#endif
