// Conversions between integers of every width, floats and pointers, at run time.
// RUN: %cem -mem22 --verify --run %s
#include <assert.h>
#include <stdint.h>

int main(void) {
  volatile int8_t tiny = -2;
  volatile uint8_t byte = 200;
  volatile int_least32_t middle = -70000;
  volatile uint64_t wide = 0xFFFFFFFF80000081u;
  volatile double real = -2.75;
  assert((uint8_t)tiny == 254 && (uint64_t)tiny == UINT64_MAX - 1);
  assert((int8_t)byte == -56 && (int64_t)byte == 200);
  assert((int64_t)middle == -70000 && (uint32_t)middle == 4294897296u);
  assert((int8_t)wide == -127 && (uint8_t)wide == 129 && (int32_t)wide == -2147483519);
#ifdef INT16_MAX
  assert((uint16_t)tiny == 65534 && (int16_t)middle == -4464);
#endif
  assert((int8_t)real == -2 && (int64_t)real == -2 && (uint8_t)-real == 2 && (float)middle == -70000.0f);
  assert((_Bool)real == 1 && (_Bool)(wide << 32) == 1 && (_Bool)(real * 0) == 0);

  int8_t counter = 127;
  uint8_t wraps = 0;
  _Bool flag = 1;
  assert(++counter == -128 && wraps-- == 0 && wraps == 255 && (wraps += 2) == 1 && (counter /= -0.5 * 4) == 64);
  assert(flag++ == 1 && flag == 1 && --flag == 0 && --flag == 1);
  assert((char *)(uintptr_t)&counter == (char *)&counter);
}
