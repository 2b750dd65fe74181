#include <stdint.h>

/* What the sensor sends to the PC. */
struct report {
  uint8_t kind;
  uint32_t time;
  uint8_t charging : 1;
  uint8_t level : 4;
  int16_t millivolts;
};
