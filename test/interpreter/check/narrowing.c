// --check=narrowing stops where a 16-bit `int` loses what one of 32 bits keeps, and nowhere else.
// DEFINE: %{fails} = %status 134 %cem -mmsp430 --run --check=narrowing %s 2>&1 --
// RUN: %{fails} conversion | FileCheck %s --check-prefix=CONVERSION
// RUN: %{fails} product | FileCheck %s --check-prefix=PRODUCT
// RUN: %{fails} difference | FileCheck %s --check-prefix=DIFFERENCE
// RUN: %cem -mmsp430 --run --check=narrowing %s -- none
// RUN: %cem -mmsp430 --run --check %s -- conversion
// RUN: %cem -marm --run --check=narrowing %s -- product
#include <stdint.h>

uint32_t wide = 70000;
uint16_t reading = 1000, later = 2000, half;
long result;

static uint16_t doubled(uint16_t value) { return value * 100; }

int main(int count, char** words) {
  int plain = 0;
  // CONVERSION: :[[#@LINE+1]]:{{.*}} 70000 becomes 4464 in 'int', which has 16 bits [--check=narrowing]
  if (*words[1] == 'c') plain = wide;
  // PRODUCT: :[[#@LINE+1]]:{{.*}} 1000 * 3300 = 3300000 becomes 23200 in 'unsigned int'
  if (*words[1] == 'p') result = reading * 3300 / 4096;
  // DIFFERENCE: :[[#@LINE+1]]:{{.*}} 1000 - 2000 = -1000 becomes 64536
  if (*words[1] == 'd') result = reading - later;

  const uint16_t shifted = reading << 8;
  plain = (int)wide;
  half = wide, half = half * 33 + shifted, half -= later;
  result = (reading * later & 0xff) + (uint16_t)(reading - later);
  return doubled(reading) == plain;
}
