// The registers that `mrs` and `csrr` name. All but the one with the enable flag are plain storage.
#include "device.h"

enum { MostRegisters = 32 };

static struct SpecialRegister {
  const char* name;
  unsigned long value;
} registers[MostRegisters];

static _Bool holdsEnableFlag(const char* name) {
  return __compareStrings(name, "primask") == 0 || __compareStrings(name, "mstatus") == 0;
}

static unsigned long* storageOf(const char* name) {
  if (__compareStrings(name, "basepri_max") == 0) name = "basepri";
  for (struct SpecialRegister* known = registers; known < registers + MostRegisters; ++known) {
    if (!known->name) known->name = name;
    if (__compareStrings(known->name, name) == 0) return &known->value;
  }
  __failDevice("at most %d special registers are modelled\n", MostRegisters);
}

unsigned long __instructionReadRegister(const char* name) {
  return holdsEnableFlag(name) ? __readStatus() : *storageOf(name);
}

/// Gives the old value, as those below do.
unsigned long __instructionWriteRegister(const char* name, unsigned long value) {
  const unsigned long old = __instructionReadRegister(name);
  // This name only ever masks more, and a lower number masks more.
  if (__compareStrings(name, "basepri_max") == 0 && (value == 0 || (old != 0 && value > old))) return old;
  if (holdsEnableFlag(name)) {
    __writeStatus(value);
  } else {
    *storageOf(name) = value;
  }
  return old;
}

unsigned long __instructionSetInRegister(const char* name, unsigned long bits) {
  return __instructionWriteRegister(name, __instructionReadRegister(name) | bits);
}

unsigned long __instructionClearInRegister(const char* name, unsigned long bits) {
  return __instructionWriteRegister(name, __instructionReadRegister(name) & ~bits);
}

unsigned long __instructionDisableFaults(void) { return __instructionWriteRegister("faultmask", 1); }
unsigned long __instructionEnableFaults(void) { return __instructionWriteRegister("faultmask", 0); }
