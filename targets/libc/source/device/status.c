// The processor's flag that enables interrupts. As after a reset, it starts set on Arm and clear elsewhere.
#include "device.h"

#if defined(__cem_avr__)
enum { StatusAddress = 0x5f, Flag = 0x80, FlagMasks = 0 };
#elif defined(__cem_msp430__) || defined(__cem_riscv__)
enum { Flag = 8, FlagMasks = 0 };
#else
enum { Flag = 1, FlagMasks = 1 };
#endif

#ifdef __cem_avr__
// Programs save and restore SREG as a register in device memory.
unsigned long __readStatus(void) {
  unsigned char status;
  readSpace(MonitorDeviceSpace, StatusAddress, &status, 1);
  return status;
}

static void keepStatus(unsigned char status) { writeSpace(MonitorDeviceSpace, StatusAddress, &status, 1); }
#else
static unsigned long currentStatus;

unsigned long __readStatus(void) { return currentStatus; }
static void keepStatus(unsigned long status) { currentStatus = status; }
#endif

void __writeStatus(unsigned long status) {
  keepStatus(status);
  if (__deliverInterrupts) __deliverInterrupts();
}

unsigned long __statusWithInterrupts(unsigned long status, _Bool areEnabled) {
  return areEnabled != FlagMasks ? status | Flag : status & ~(unsigned long)Flag;
}

int cem_interrupts_enabled(void) {
  const unsigned long status = __readStatus();
  return status == __statusWithInterrupts(status, 1);
}

unsigned long __instructionEnable(void) {
  __writeStatus(__statusWithInterrupts(__readStatus(), 1));
  return 0;
}

unsigned long __instructionDisable(void) {
  __writeStatus(__statusWithInterrupts(__readStatus(), 0));
  return 0;
}
