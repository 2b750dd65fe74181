// A value of 32 bits that becomes an `int` without a cast is cut short on a 16-bit machine.
// RUN: %cem -marm -fsyntax-only -Wportability %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// RUN: %cem -mmsp430 -fsyntax-only -Wportability %s 2>&1 | FileCheck %s --implicit-check-not=warning:
#include <stdint.h>

void wait(unsigned ticks);

int lossy(uint32_t fraction, int32_t offset) {
  // CHECK: :[[#@LINE+1]]:{{.*}} warning: a value of 32 bits can be cut short where 'int' has 16 bits
  int kept = offset;
  // CHECK: :[[#@LINE+1]]:{{.*}} warning: {{.*}} where 'unsigned int' has 16 bits
  wait(fraction);
  // CHECK: :[[#@LINE+1]]:{{.*}} warning: a value of 32 bits
  if (kept) return fraction;
  return 0;
}

int scaled(int32_t product) { return product / 1023; }

int quiet(uint32_t fraction) {
  const int low = fraction & 0xff, digit = fraction % 10, high = fraction >> 20, meant = (int)fraction;
  const uint16_t half = fraction;
  return low ^ digit ^ high ^ meant ^ (half > 0);
}
