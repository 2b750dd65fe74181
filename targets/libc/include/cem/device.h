/* For tests of firmware: they play the hardware's part with these. docs/firmware.md is the guide. */
#pragma once

#include <bits/base.h>

/* A hook gets the register's value. That of a read returns the value that the program is to see, which is
   also stored. That of a write runs after the store. A hook's own accesses reach the registers and no hooks.
   The pointer's type gives the register's width, and a null hook takes the last one away. */
#define cem_on_read(address, hook) __attachToReads(address, sizeof *(address), hook)
#define cem_on_write(address, hook) __attachToWrites(address, sizeof *(address), hook)
void __attachToReads(__const__ __volatile__ void*, size_t, unsigned long (*)(unsigned long));
void __attachToWrites(__const__ __volatile__ void*, size_t, void (*)(unsigned long));

/* Calls the handler as the processor would: at once if interrupts are enabled, and else when they next are.
   A handler that is already waiting is not added again. */
void cem_raise_interrupt(void (*)(void));
int cem_interrupts_enabled(void);

/* The hook runs when the program sleeps with no interrupt waiting. It may raise one, or end the test. */
void cem_on_sleep(void (*)(void));

/* Delays take no time, and the watchdog never bites. Both are counted. */
unsigned long cem_delayed_cycles(void);
unsigned long cem_watchdog_feeds(void);
