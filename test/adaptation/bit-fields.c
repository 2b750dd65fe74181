// Big-endian bit-fields have the bytes that arm-none-eabi-gcc -mbig-endian gives them.
// REQUIRES: arm-none-eabi-gcc
// RUN: arm-none-eabi-gcc -mbig-endian -DDATA_ONLY -c %s -o %t.o
// RUN: arm-none-eabi-objcopy -O binary -j .data %t.o %t.theirs
// RUN: %run -mcpu=cortex-m3 -fbig-endian %s > %t.ours
// RUN: cmp %t.theirs %t.ours
struct Fields {
  unsigned version : 4, length : 4;
  int offset : 13;
  unsigned char flag : 1;
  long long wide : 37;
  struct __attribute__((packed)) {
    unsigned first : 3;
    int second : 31;
  } packed;
} fields = {4, 5, -1000, 1, -0x123456789, {6, 0x2bcdef01}};

#ifndef DATA_ONLY
#include <stdio.h>
#include <string.h>

struct Fields stored;

int main(void) {
  stored.packed.second = fields.packed.second;
  stored.packed.first = fields.packed.first;
  stored.wide = fields.wide;
  stored.flag = fields.flag;
  stored.offset = fields.offset;
  stored.length = fields.length;
  stored.version = fields.version;
  fwrite(&fields, sizeof fields, 1, stdout);
  return memcmp(&stored, &fields, sizeof fields) != 0 || stored.offset != -1000 || stored.wide != -0x123456789;
}
#endif
