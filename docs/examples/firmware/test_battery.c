#include <stdio.h>

#include "battery.h"

static int failures;

static void expect(int reading, int millivolts) {
  int actual = battery_millivolts(reading);
  printf("%4d: %d mV\n", reading, actual);
  failures += actual != millivolts;
}

int main(void) {
  expect(0, 0);
  expect(9, 29);
  expect(1023, 3300);
  return failures != 0;
}
