// The `asm` in avr-libc's headers works, with operands of one, two and four bytes.
// REQUIRES: llvm, target-avr
// RUN: %cem --target=avr -w --run %s | FileCheck %s
// RUN: %cem --target=avr -w --run -Os %s | FileCheck %s
// CHECK:      long 12345678, float 10, far 5678
// CHECK-NEXT: crc 82fe 40, parity 1, eeprom 1234
// CHECK-NEXT: sum 2143a000, ceiling 3

#include <avr/eeprom.h>
#include <avr/pgmspace.h>
#include <stdio.h>
#include <util/crc16.h>
#include <util/delay.h>
#include <util/parity.h>

static const long wide PROGMEM = 0x12345678;
static const float real PROGMEM = 2.5;
static volatile unsigned char byte = 0x07;

static long added(long left, long right) {
  __asm__("add %A0, %A1\n adc %B0, %B1\n adc %C0, %C1\n adc %D0, %D1" : "+r"(left) : "r"(right));
  return left;
}

int main(void) {
  printf("long %lx, float %d, far %x\n", pgm_read_dword(&wide), (int)(4 * pgm_read_float(&real)),
         pgm_read_word_far((unsigned)&wide));
  _delay_us(10);
  eeprom_write_word((uint16_t*)8, 0x1234);
  printf("crc %x %x, parity %d, eeprom %x\n", _crc16_update(0xFFFF, byte), _crc_ibutton_update(0x11, byte),
         parity_even_bit(byte), eeprom_read_word((uint16_t*)8));
  printf("sum %lx, ceiling %d\n", added(pgm_read_dword(&wide), 0x0F0F4988), (int)__builtin_ceilf(byte / 3.0f));
}
