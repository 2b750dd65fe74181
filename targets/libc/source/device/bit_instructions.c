// Instructions that only compute. Arm's work on 32 bits.
#include <stdint.h>

unsigned long __instructionOr(unsigned long left, unsigned long right) { return left | right; }
unsigned long __instructionAnd(unsigned long left, unsigned long right) { return left & right; }
unsigned long __instructionSwapNibbles(unsigned long value) {
  return (value << 4 & 0xf0) | (value >> 4 & 0xf);
}

#ifdef INT32_MAX

unsigned long __instructionReverseBytes(unsigned long value) { return __builtin_bswap32(value); }
unsigned long __instructionReverseSignedHalf(unsigned long value) {
  return (int16_t)__builtin_bswap16(value);
}

unsigned long __instructionReverseHalves(unsigned long value) {
  return (value << 8 & 0xff00ff00) | (value >> 8 & 0x00ff00ff);
}

unsigned long __instructionReverseBits(unsigned long value) {
  uint32_t result = 0;
  for (int bit = 0; bit < 32; ++bit, value >>= 1) result = result << 1 | (value & 1);
  return result;
}

unsigned long __instructionLeadingZeros(unsigned long value) {
  unsigned long count = 32;
  for (uint32_t rest = value; rest != 0; rest >>= 1) --count;
  return count;
}

static long clamped(int32_t value, int32_t least, int32_t greatest) {
  if (value < least) return least;
  return value > greatest ? greatest : value;
}

unsigned long __instructionSaturateSigned(unsigned long bits, unsigned long value) {
  const int32_t greatest = (1UL << (bits - 1)) - 1;
  return clamped(value, -greatest - 1, greatest);
}

unsigned long __instructionSaturateUnsigned(unsigned long bits, unsigned long value) {
  return clamped(value, 0, (1UL << bits) - 1);
}

#endif
