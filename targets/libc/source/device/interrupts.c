// Interrupts come only when a test raises them, so a run is the same each time. They wait in the order of
// their arrival while the program has them disabled, and while a hook runs.
#include "device.h"

enum { MostWaiting = 32 };

static Action waiting[MostWaiting];
static size_t waitingCount;
static unsigned long raisedCount;
static Action sleepHook;

unsigned long __statusAfterHandler;

#if defined(__cem_avr__) || defined(__cem_msp430__) || defined(__cem_riscv__)
/// The processor clears the flag on entry.
static void runHandler(Action handler) {
  __statusAfterHandler = __readStatus();
#ifdef __cem_msp430__
  __writeStatus(0);
#else
  __writeStatus(__statusWithInterrupts(__statusAfterHandler, 0));
#endif
  handler();
  __writeStatus(__statusAfterHandler);
}
#else
/// Cortex-M leaves the flag alone.
static void runHandler(Action handler) { handler(); }
#endif

/// Handlers do not nest: the loop takes those that are raised meanwhile.
static void deliver(void) {
  static _Bool isDelivering;
  if (isDelivering || __isInDeviceHook) return;
  isDelivering = 1;
  while (waitingCount > 0 && cem_interrupts_enabled()) {
    const Action handler = waiting[0];
    moveBytes(waiting, waiting + 1, --waitingCount * sizeof *waiting);
    runHandler(handler);
  }
  isDelivering = 0;
}

void cem_raise_interrupt(void (*handler)(void)) {
  size_t index = 0;
  while (index < waitingCount && waiting[index] != handler) ++index;
  if (index == MostWaiting) __failDevice("at most %d interrupts can wait\n", MostWaiting);
  if (index == waitingCount) waiting[waitingCount++] = handler;
  ++raisedCount;
  __deliverInterrupts = deliver;
  deliver();
}

void cem_on_sleep(void (*hook)(void)) { sleepHook = hook; }

_Bool __sleep(void) {
  const unsigned long before = raisedCount;
  if (waitingCount == 0 && sleepHook) sleepHook();
  return raisedCount != before;
}

unsigned long __instructionSleep(void) { return __sleep(); }
