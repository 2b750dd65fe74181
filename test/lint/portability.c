// -Wportability says the same whatever the model's own `int` is.
// RUN: %cem -mem22 -fsyntax-only -Wportability -Wno-overflow -Wno-shift-count -Wno-constant-conversion %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// RUN: %cem -mem44 -fsyntax-only -Wportability %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// RUN: %cem -mhost -fsyntax-only -Wportability %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// It is off unless it is named.
// RUN: %cem -fsyntax-only -Wall -Werror %s
#include <stdint.h>

long wide;
uint32_t word;
double real;
void take(long);

void constants(void) {
  wide = 100 * 1000U;
  // CHECK: [[@LINE-1]]:14: warning: the result, 100000, wraps to 34464 where 'unsigned int' has 16 bits
  wide = 60 * 60 * 24 * 7;
  // CHECK: [[@LINE-1]]:18: warning: the result, 86400, overflows to 20864 where 'int' has 16 bits
  wide = 30000 + 30000;
  // CHECK: [[@LINE-1]]:16: warning: the result, 60000, overflows
  word = 1 << 15;
  // CHECK: [[@LINE-1]]:12: warning: the result, 32768, overflows to -32768
  word = (uint16_t)(1000 * 1000 / 100);
  // CHECK: [[@LINE-1]]:26: warning: the result, 1000000, overflows
}

int limit = 100000;
// CHECK: [[@LINE-1]]:13: warning: the value 100000 becomes -31072 where 'int' has 16 bits

void shifts(int count, unsigned value, uint8_t byte) {
  word = 1 << 16;
  // CHECK: [[@LINE-1]]:12: warning: a shift by 16 is undefined where 'int' has 16 bits
  word = value >> 24;
  // CHECK: [[@LINE-1]]:16: warning: a shift by 24 is undefined where 'unsigned int' has 16 bits
  word |= byte << 24;
  // CHECK: [[@LINE-1]]:16: warning: a shift by 24
  value <<= 16;
  // CHECK: [[@LINE-1]]:9: warning: a shift by 16
  word = 1U << (count & 31);
  // CHECK: [[@LINE-1]]:13: warning: a shift by up to 31
  word = byte << 8;
  // CHECK: [[@LINE-1]]:15: warning: the shift can overflow where 'int' has 16 bits, and is widened only afterwards
}

long products(int a, int b, uint16_t reading) {
  wide = a * b;
  // CHECK: [[@LINE-1]]:12: warning: the product can overflow where 'int' has 16 bits, and is widened only afterwards
  word = reading * 1000;
  // CHECK: [[@LINE-1]]:18: warning: the product can wrap where 'unsigned int' has 16 bits
  wide += a * b;
  // CHECK: [[@LINE-1]]:13: warning: the product
  wide = (long)(a * b) / 2;
  // CHECK: [[@LINE-1]]:19: warning: the product
  real = a * b + 1;
  // CHECK: [[@LINE-1]]:12: warning: the product
  take(a ? a * b : 0);
  // CHECK: [[@LINE-1]]:14: warning: the product
  if (a * b > wide) return 0;
  // CHECK: [[@LINE-1]]:9: warning: the product
  reading = reading * 3300 / 4096;
  // CHECK: [[@LINE-1]]:21: warning: the product can wrap {{.*}} scaled down only afterwards
  return a * b;
  // CHECK: [[@LINE-1]]:12: warning: the product
}
