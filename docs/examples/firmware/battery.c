#include "battery.h"

enum { REFERENCE_MILLIVOLTS = 3300, FULL_SCALE = 1023 };

int battery_millivolts(int reading) {
  long scaled = reading * REFERENCE_MILLIVOLTS;
  return scaled / FULL_SCALE;
}
