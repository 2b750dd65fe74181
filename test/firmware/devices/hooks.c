// A test's functions see the reads and writes of a register, also those of a wider access that covers it.
// RUN: %run -mavr -DBASE=0xc0 %s | FileCheck %s
// RUN: %cem --run --check -marm -DBASE=0x40000000 %s | FileCheck %s
#include <cem/device.h>
#include <stdint.h>
#include <stdio.h>

#define STATUS (*(volatile uint8_t*)BASE)
#define DATA (*(volatile uint8_t*)(BASE + 1))
#define BOTH (*(volatile uint16_t*)BASE)

static unsigned long countUp(unsigned long value) { return value + 1; }

static void show(unsigned long value) { printf("wrote %lx while the status is %d\n", value, STATUS); }

int main(void) {
  cem_on_read(&STATUS, countUp);
  cem_on_write(&DATA, show);
  while (STATUS < 3) {
  }
  // CHECK: wrote 41 while the status is 3
  DATA = 0x41;
  // CHECK-NEXT: wrote 42 while the status is 7
  BOTH = 0x4207;
  cem_on_write(&DATA, NULL);
  DATA = 0x43;
  // CHECK-NEXT: 4308
  printf("%x\n", BOTH);
}
