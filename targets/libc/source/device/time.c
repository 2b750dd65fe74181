#include "device.h"

static unsigned long delayedCycles;
static unsigned long watchdogFeeds;

void __delayCycles(unsigned long cycles) { delayedCycles += cycles; }
unsigned long cem_delayed_cycles(void) { return delayedCycles; }

unsigned long __instructionFeedWatchdog(void) { return ++watchdogFeeds; }
unsigned long cem_watchdog_feeds(void) { return watchdogFeeds; }
