// An 8-byte integer, for a back end of ACK that can only move it.
#pragma once

#include <stdint.h>

enum { HalfBits = 32 };

typedef union {
  unsigned long long whole;
  struct {
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    uint32_t low, high;
#else
    uint32_t high, low;
#endif
  };
} Wide;

#define isNegative(wide) ((int32_t)(wide).high < 0)

static inline void negateWide(Wide* value) {
  value->low = -value->low;
  value->high = ~value->high + (value->low == 0);
}
