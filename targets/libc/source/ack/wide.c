// The instructions on 8-byte integers that cem-ack turns into calls. The operand on top of the stack is the
// first parameter, so the right one comes before the left.
#include "wide.h"

typedef unsigned long long Result;

Result __ack_extend(uint32_t value) {
  Wide wide;
  wide.low = value;
  wide.high = 0;
  return wide.whole;
}

Result __ack_extendSigned(int32_t value) {
  Wide wide;
  wide.low = value;
  wide.high = value < 0 ? -1 : 0;
  return wide.whole;
}

uint32_t __ack_lowHalf(Wide value) { return value.low; }

Result __ack_and(Wide right, Wide left) { return left.low &= right.low, left.high &= right.high, left.whole; }
Result __ack_or(Wide right, Wide left) { return left.low |= right.low, left.high |= right.high, left.whole; }
Result __ack_xor(Wide right, Wide left) { return left.low ^= right.low, left.high ^= right.high, left.whole; }
Result __ack_complement(Wide value) { return value.low = ~value.low, value.high = ~value.high, value.whole; }
Result __ack_negate(Wide value) { return negateWide(&value), value.whole; }

Result __ack_add(Wide right, Wide left) {
  left.low += right.low;
  left.high += right.high + (left.low < right.low);
  return left.whole;
}

Result __ack_subtract(Wide right, Wide left) {
  left.high -= right.high + (left.low < right.low);
  left.low -= right.low;
  return left.whole;
}

int __ack_compare(Wide right, Wide left) {
  if (left.high != right.high) return left.high < right.high ? -1 : 1;
  return left.low < right.low ? -1 : left.low != right.low;
}

int __ack_compareSigned(Wide right, Wide left) {
  if (left.high != right.high) return (int32_t)left.high < (int32_t)right.high ? -1 : 1;
  return left.low < right.low ? -1 : left.low != right.low;
}

Result __ack_shiftLeft(int count, Wide value) {
  if (count >= HalfBits) {
    value.high = value.low << (count - HalfBits);
    value.low = 0;
  } else if (count != 0) {
    value.high = value.high << count | value.low >> (HalfBits - count);
    value.low <<= count;
  }
  return value.whole;
}

Result __ack_shiftRight(int count, Wide value) {
  if (count >= HalfBits) {
    value.low = value.high >> (count - HalfBits);
    value.high = 0;
  } else if (count != 0) {
    value.low = value.low >> count | value.high << (HalfBits - count);
    value.high >>= count;
  }
  return value.whole;
}

Result __ack_shiftRightSigned(int count, Wide value) {
  return isNegative(value) ? ~(~value.whole >> count) : value.whole >> count;
}

/// Only the product of the low halves needs all its 64 bits, which come from their quarters.
Result __ack_multiply(Wide right, Wide left) {
  enum { QuarterBits = 16 };
  const uint32_t leftLow = (uint16_t)left.low, leftHigh = left.low >> QuarterBits;
  const uint32_t rightLow = (uint16_t)right.low, rightHigh = right.low >> QuarterBits;
  const uint32_t firstCross = leftHigh * rightLow + (leftLow * rightLow >> QuarterBits);
  const uint32_t secondCross = leftLow * rightHigh + (uint16_t)firstCross;
  left.high = left.high * right.low + left.low * right.high + leftHigh * rightHigh +
              (firstCross >> QuarterBits) + (secondCross >> QuarterBits);
  left.low *= right.low;
  return left.whole;
}

/// Long division, a bit at a time: the dividend moves up into the remainder, and the quotient follows it in.
static Result divideWide(Wide divisor, Wide value, int wantsRemainder) {
  if (divisor.high == 0 && (value.high == 0 || divisor.low == 0))
    return __ack_extend(wantsRemainder ? value.low % divisor.low : value.low / divisor.low);
  Wide rest;
  rest.low = rest.high = 0;
  for (int step = 0; step < 2 * HalfBits; ++step) {
    rest.high += rest.high + ((int32_t)rest.low < 0);
    rest.low += rest.low + isNegative(value);
    value.high += value.high + ((int32_t)value.low < 0);
    value.low += value.low;
    if (rest.whole < divisor.whole) continue;
    rest.whole -= divisor.whole;
    ++value.low;
  }
  return wantsRemainder ? rest.whole : value.whole;
}

static Result divideMagnitudes(Wide divisor, Wide value, int wantsRemainder) {
  const int givesNegative = isNegative(value) != (isNegative(divisor) && !wantsRemainder);
  if (isNegative(value)) negateWide(&value);
  if (isNegative(divisor)) negateWide(&divisor);
  value.whole = divideWide(divisor, value, wantsRemainder);
  if (givesNegative) negateWide(&value);
  return value.whole;
}

Result __ack_divide(Wide right, Wide left) { return divideWide(right, left, 0); }
Result __ack_modulo(Wide right, Wide left) { return divideWide(right, left, 1); }
Result __ack_divideSigned(Wide right, Wide left) { return divideMagnitudes(right, left, 0); }
Result __ack_remainderSigned(Wide right, Wide left) { return divideMagnitudes(right, left, 1); }
