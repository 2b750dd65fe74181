// Reads of the AVR's program memory, which the monitor keeps.
#ifdef __cem_avr__
#include "program_memory.h"

void* __readProgram(void* to, uint_farptr_t from, size_t size) {
  readSpace(MonitorProgramSpace, from, to, size);
  return to;
}

#define readProgram(type, address) \
  type value;                      \
  return *(type*)__readProgram(&value, address, sizeof value)

uint8_t __readProgramByte(uint_farptr_t address) { readProgram(uint8_t, address); }
uint16_t __readProgramWord(uint_farptr_t address) { readProgram(uint16_t, address); }
uint32_t __readProgramLong(uint_farptr_t address) { readProgram(uint32_t, address); }
float __readProgramFloat(uint_farptr_t address) { readProgram(float, address); }

uint_farptr_t __farAddress(const volatile void* low, unsigned high) {
  return (uint_farptr_t)high << 16 | (size_t)low;
}

size_t __programLength(uint_farptr_t text, size_t limit) {
  size_t length = 0;
  while (length < limit && __readProgramByte(text + length) != 0) ++length;
  return length;
}
#endif
