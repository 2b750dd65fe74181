// What the files that model a microcontroller share.
#pragma once

#include <cem/device.h>

#include "../internal.h"

#define readSpace(space, address, bytes, size) \
  __monitor(MonitorReadSpace, space, (unsigned long)(address), (void*)(bytes), (size_t)(size))
#define writeSpace(space, address, bytes, size) \
  __monitor(MonitorWriteSpace, space, (unsigned long)(address), (const void*)(bytes), (size_t)(size))

// access.c. The pointers are null until a test needs them, so that a program links no more than it uses.
void __accessDevice(void* address, void* bytes, size_t size, int writes);
extern void (*__runDeviceHooks)(const char* address, size_t size, int writes);
extern Action __deliverInterrupts;
extern _Bool __isInDeviceHook;

// status.c. The register that holds the enable flag: SREG, SR, mstatus or PRIMASK.
unsigned long __readStatus(void);
void __writeStatus(unsigned long status);
unsigned long __statusWithInterrupts(unsigned long status, _Bool areEnabled);

// interrupts.c
extern unsigned long __statusAfterHandler;  ///< What the return from the running handler restores.
_Bool __sleep(void);                        ///< Whether an interrupt ended it.

// time.c
void __delayCycles(unsigned long cycles);
unsigned long __instructionFeedWatchdog(void);

// misuse.c
_Noreturn void __failDevice(const char* format, ...);
