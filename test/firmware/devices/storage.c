// Volatile accesses to device memory reach plain storage of every width, which no object of the program shares.
// RUN: %run -mavr -DBASE=0x120 %s
// RUN: %run -mmsp430 -DBASE=0x120 -O2 %s
// RUN: %run -marm -fbig-endian -DBASE=0xe000e010 %s
// RUN: %cem --run --check -mcpu=cortex-m4 -DBASE=0x40020000 %s
// RUN: %cem --run -mriscv32 -DBASE=0x10013000 -Os %s
#include <assert.h>
#include <stdint.h>

struct Port {
  uint32_t wide;
  uint16_t half;
  uint8_t byte;
  uint8_t low : 3, high : 5;
};
#define PORT ((volatile struct Port*)BASE)

static unsigned char samples[6000];

int main(void) {
  assert(PORT->wide == 0);
  PORT->wide = 0x11223344;
  PORT->half = 0x5566;
  PORT->byte |= 0x77;
  PORT->high = 9;
  const struct Port copy = *PORT;
  assert(copy.wide == 0x11223344 && copy.half == 0x5566 && copy.byte == 0x77 && copy.high == 9 && !copy.low);
  PORT[1] = copy;
  assert(PORT[1].half == 0x5566);
  assert(*(volatile uint8_t*)BASE == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 0x11 : 0x44));
  for (unsigned index = 0; index < sizeof samples; ++index) assert(samples[index] == 0);

  int variable = 1;
  volatile int* volatile pointer = &variable;
  *pointer += 1;
  return variable != 2;
}
