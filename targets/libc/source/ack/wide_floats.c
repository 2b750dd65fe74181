// The conversions between doubles and the 8-byte integers of wide.c.
#include "wide.h"

#define HIGH_UNIT 0x1p32

// Both halves are exact as doubles, so only their sum rounds.
double __ack_toDouble(Wide value) { return value.high * HIGH_UNIT + value.low; }
double __ack_signedToDouble(Wide value) { return (int32_t)value.high * HIGH_UNIT + value.low; }

unsigned long long __ack_fromDouble(double value) {
  const double magnitude = value < 0 ? -value : value;
  Wide result;
  result.high = magnitude / HIGH_UNIT;
  result.low = magnitude - result.high * HIGH_UNIT;
  if (value < 0) negateWide(&result);
  return result.whole;
}
