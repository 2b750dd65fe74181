// What avr-libc's <avr/eeprom.h> declares. The EEPROM starts erased, but for the EEMEM objects.
#ifdef __cem_avr__
#include <stdint.h>

#include "../device/device.h"

#define readEeprom(type, address)                                         \
  type value;                                                             \
  readSpace(MonitorEepromSpace, (size_t)(address), &value, sizeof value); \
  return value
#define writeEeprom(address, bytes, size) writeSpace(MonitorEepromSpace, (size_t)(address), bytes, size)

uint8_t eeprom_read_byte(const uint8_t* address) { readEeprom(uint8_t, address); }
uint16_t eeprom_read_word(const uint16_t* address) { readEeprom(uint16_t, address); }
uint32_t eeprom_read_dword(const uint32_t* address) { readEeprom(uint32_t, address); }
float eeprom_read_float(const float* address) { readEeprom(float, address); }

void eeprom_read_block(void* to, const void* from, size_t size) {
  readSpace(MonitorEepromSpace, (size_t)from, to, size);
}

void eeprom_write_byte(uint8_t* address, uint8_t value) { writeEeprom(address, &value, sizeof value); }
void eeprom_write_word(uint16_t* address, uint16_t value) { writeEeprom(address, &value, sizeof value); }
void eeprom_write_dword(uint32_t* address, uint32_t value) { writeEeprom(address, &value, sizeof value); }
void eeprom_write_float(float* address, float value) { writeEeprom(address, &value, sizeof value); }
void eeprom_write_block(const void* from, void* to, size_t size) { writeEeprom(to, from, size); }

// These differ only in wearing the cells less.
void eeprom_update_byte(uint8_t* address, uint8_t value) { writeEeprom(address, &value, sizeof value); }
void eeprom_update_word(uint16_t* address, uint16_t value) { writeEeprom(address, &value, sizeof value); }
void eeprom_update_dword(uint32_t* address, uint32_t value) { writeEeprom(address, &value, sizeof value); }
void eeprom_update_float(float* address, float value) { writeEeprom(address, &value, sizeof value); }
void eeprom_update_block(const void* from, void* to, size_t size) { writeEeprom(to, from, size); }
#endif
