#ifndef BATTERY_H
#define BATTERY_H

/* The voltage for a reading of the 10-bit converter. */
int battery_millivolts(int reading);

#endif
