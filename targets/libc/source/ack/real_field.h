// printf's floats, exact in every digit. They are worked out from the bits, so no floating arithmetic is
// linked.
#pragma once

#include <limits.h>

#include "field.h"

#if __BYTE_ORDER__ == __ORDER_PDP_ENDIAN__
enum { ExponentBits = 8, ExponentBias = 129, FollowsIeee = 0 };
#define placeOfByte(rank) ((rank) ^ 1)
#else
enum { ExponentBits = 11, ExponentBias = 1023, FollowsIeee = 1 };
#define placeOfByte(rank) (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? (rank) : 7 - (rank))
#endif

enum { DoubleBits = 64, FractionBits = DoubleBits - 1 - ExponentBits, MostDigits = 770, UsualPrecision = 6 };

/// The digits run from the least significant, which counts `radix` to the power `scale`.
static struct {
  char digits[MostDigits];
  int count, scale, radix;
} real;

/// Bit 0 is the sign.
static int bitOf(const unsigned char* bytes, unsigned index) {
  return bytes[placeOfByte(index / CHAR_BIT)] << index % CHAR_BIT >> (CHAR_BIT - 1) & 1;
}

/// Multiplies the digits from `first` on, and adds `carry` to them.
static void multiplyReal(int first, int factor, int carry) {
  for (int index = first; index < real.count || carry != 0; ++index) {
    if (index == real.count) real.digits[real.count++] = 0;
    int digit = real.digits[index] * factor + carry;
    for (carry = 0; digit >= real.radix; ++carry) digit -= real.radix;
    real.digits[index] = digit;
  }
}

static int digitAt(int power) {
  power -= real.scale;
  return power >= 0 && power < real.count ? real.digits[power] : 0;
}

static int leadingPower(void) { return real.count == 0 ? 0 : real.count - 1 + real.scale; }

/// Of the last digit that is not zero.
static int trailingPower(void) {
  int power = real.scale;
  while (power < leadingPower() && digitAt(power) == 0) ++power;
  return real.count == 0 ? 0 : power;
}

/// To the nearest multiple of that power, and at a tie to the even one.
static void roundReal(int power) {
  const int cut = power - real.scale;
  if (cut <= 0) return;
  const int next = digitAt(power - 1), half = real.radix / 2;
  const int goesUp = next > half || (next == half && (trailingPower() < power - 1 || digitAt(power) & 1));
  for (int index = 0; index < cut && index < real.count; ++index) real.digits[index] = 0;
  if (goesUp) multiplyReal(cut, 1, 1);
}

/// Sets `real` to the significand, and gives the power of two that its leading bit counts.
static int readSignificand(const unsigned char* bytes, int biased, int radix) {
  real.count = real.scale = 0;
  real.radix = radix;
  multiplyReal(0, 1, biased != 0);
  for (int index = DoubleBits - FractionBits; index < DoubleBits; ++index)
    multiplyReal(0, 2, bitOf(bytes, index));
  return real.count == 0 ? 0 : (biased != 0 ? biased : 1) - ExponentBias;
}

/// Puts the digits from the power `first` down, with the point after that of `units`, and any exponent.
static void putDigits(Field* field, int first, int units, int exponent) {
  char exponentDigits[4];
  int exponentCount = 0;
  const int least = !HasExponents || field->conversion == 'f' ? 0 : field->conversion == 'e' ? 2 : 1;
  for (unsigned rest = exponent < 0 ? -exponent : exponent;
       HasExponents && (rest != 0 || exponentCount < least); rest /= 10)
    exponentDigits[exponentCount++] = rest % 10;
  const _Bool hasPoint = field->precision > 0 || (HasAlternates && field->alternate);
  openField(field, first - units + 1 + hasPoint + field->precision + (least ? exponentCount + 2 : 0),
            field->conversion == 'a');
  for (int power = first; power >= units - field->precision; --power) {
    putDigit(field, digitAt(power));
    if (power == units && hasPoint) put(field, '.');
  }
  if (least == 0) return;
  putLetter(field, field->conversion == 'a' ? 'p' : 'e');
  put(field, exponent < 0 ? '-' : '+');
  while (exponentCount > 0) putDigit(field, exponentDigits[--exponentCount]);
}

static void putHexadecimal(Field* field, int exponent) {
  for (int bits = FractionBits; bits % 4 != 0; ++bits) multiplyReal(0, 2, 0);
  real.scale = -((FractionBits + 3) / 4);
  if (field->precision < 0) field->precision = -trailingPower();
  roundReal(-field->precision);
  putDigits(field, 0, 0, exponent);
}

/// Turns %g into %e or %f.
static void chooseNotation(Field* field) {
  const int significant = field->precision == 0 ? 1 : field->precision;
  roundReal(leadingPower() - significant + 1);
  const int leading = leadingPower();
  const int units = leading < -4 || leading >= significant ? leading : 0;
  const int last = field->alternate ? leading - significant + 1 : trailingPower();
  field->conversion = units != 0 ? 'e' : 'f';
  field->precision = last < units ? units - last : 0;
}

static void putDecimal(Field* field, int exponent) {
  for (exponent -= FractionBits; exponent > 0; --exponent) multiplyReal(0, 2, 0);
  for (; exponent < 0; ++exponent, --real.scale) multiplyReal(0, 5, 0);
  if (field->precision < 0) field->precision = UsualPrecision;
  if (HasGeneralFloats && field->conversion == 'g') chooseNotation(field);
  const _Bool hasExponent = HasExponents && field->conversion == 'e';
  roundReal((hasExponent ? leadingPower() : 0) - field->precision);
  const int leading = leadingPower();
  hasExponent ? putDigits(field, leading, leading, leading)
              : putDigits(field, leading > 0 ? leading : 0, 0, 0);
}

static void putReal(Field* field, const unsigned char* bytes) {
  if (bitOf(bytes, 0)) field->sign = '-';
  int biased = 0;
  for (int index = 1; index <= ExponentBits; ++index) biased += biased + bitOf(bytes, index);
  if (FollowsIeee && biased == (1 << ExponentBits) - 1) {
    readSignificand(bytes, 0, 10);
    field->zeroPadded = 0;
    openField(field, 3, 0);
    for (const char* letter = real.count == 0 ? "inf" : "nan"; *letter; ++letter) putLetter(field, *letter);
  } else if (HasHexadecimalFloats && field->conversion == 'a') {
    putHexadecimal(field, readSignificand(bytes, biased, 16));
  } else {
    putDecimal(field, readSignificand(bytes, biased, 10));
  }
}
