// Numbers lie in memory in the model's order, wherever they come from.
// RUN: %run -mlinux68k %s | FileCheck %s -DLONG=01020304 -DSHORT=0102 -DFLOAT=3fc00000
// RUN: %run -mem22 -fbig-endian -O2 %s | FileCheck %s -DLONG=01020304 -DSHORT=0102 -DFLOAT=3fc00000
// RUN: %cem --run --check -mem48 -fbig-endian %s | FileCheck %s -DLONG=01020304 -DSHORT=0102 -DFLOAT=3fc00000
// RUN: %run -mpdpv7 %s | FileCheck %s -DLONG=02010403 -DSHORT=0201 -DFLOAT=c03f0000
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

static void show(const void* object, int size) {
  for (const unsigned char* byte = object; size-- > 0; ++byte) printf("%02x", *byte);
  putchar('\n');
}

struct Pair {
  uint16_t high, low;
};

static void showParameters(uint32_t number, struct Pair pair, ...) {
  va_list rest;
  va_start(rest, pair);
  show(&number, 4);
  show(&pair.high, 2);
  pair = va_arg(rest, struct Pair);
  show(&pair.low, 2);
  number = va_arg(rest, uint32_t);
  show(&number, 4);
  va_end(rest);
}

uint32_t initialised = 0x01020304;
struct __attribute__((packed)) {
  char tag;
  uint32_t value;
} packed = {0, 0x01020304};
float real = 1.5F;
uint32_t* pointer = &initialised;
void (*indirect)(uint32_t, struct Pair, ...) = showParameters;

int main(void) {
  uint32_t computed = *pointer - 1;
  ++computed;
  // CHECK-COUNT-3: [[LONG]]
  show(&initialised, 4);
  show((char*)&packed + 1, 4);
  show(&computed, 4);
  // CHECK-NEXT: [[FLOAT]]
  show(&real, 4);
  // CHECK-NEXT: [[LONG]]
  // CHECK-NEXT: [[SHORT]]
  // CHECK-NEXT: [[SHORT]]
  // CHECK-NEXT: [[LONG]]
  indirect(packed.value, (struct Pair){0x102, 0}, (struct Pair){0, 0x102}, computed);
  return !__builtin_signbit(-real);
}
