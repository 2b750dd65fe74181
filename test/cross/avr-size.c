// The AVR's code is cleared of what LLVM leaves, and at -Os shares what recurs.
// REQUIRES: llvm, target-avr
// RUN: %cem-cc --target=avr -Os -S %s -o - | FileCheck %s
// RUN: %cem-cc --target=avr -Os -mno-outline -S %s -o - | FileCheck --check-prefix=APART %s
// APART-NOT: .Lshared

#include <avr/io.h>

// CHECK-LABEL: waitForBit:
// CHECK:       sbic 31, 1
// CHECK-NEXT:  rjmp
void waitForBit(void) {
  while (EECR & 2) continue;
}

// CHECK-LABEL: lastCall:
// CHECK:       rjmp waitForBit
__attribute__((noinline)) void waitForBit(void);
void lastCall(void) { waitForBit(); }

// CHECK-LABEL: copyLong:
// CHECK:       ldi r30, lo8(counts+0)
// CHECK-NOT:   lds
// CHECK:       ret
long counts[2];
void copyLong(void) { counts[1] = counts[0]; }

// The flags are not saved while Y moves, since nothing reads them.
// CHECK-LABEL: farAway:
// CHECK:       call fill
// CHECK-NOT:   in r0
// CHECK:       ldd {{.*}}, Y+63
void fill(volatile long*);
long farAway(void) {
  volatile long array[50];
  fill(array);
  return array[49];
}

// CHECK-LABEL: recurring:
// CHECK-COUNT-2: rcall .Lshared
void take(long, long);
int recurring(void) {
  take(1, 2), take(1, 2), take(1, 2);
  return 0;
}

// A device counts the cycles between these.
// CHECK-LABEL: timed:
// CHECK-NOT:   call
// CHECK:       ret
void timed(void) {
#define UNLOCK() (WDTCSR = 0x18, WDTCSR = 0x21, CLKPR = 0x80, CLKPR = 3)
  UNLOCK(), UNLOCK(), UNLOCK();
}
