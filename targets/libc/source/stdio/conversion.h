// What the formats of printf and scanf have in common. The including file defines the type Char.
#pragma once

#include <limits.h>
#include <stdint.h>

#include "../wide/encoding.h"
#include "stream.h"

/// A length modifier, named for the type that it selects.
typedef enum { PlainLength, CharLength, ShortLength, LongLength, LongLongLength } Length;

#define lengthOfType(type) \
  (sizeof(type) == sizeof(int) ? PlainLength : sizeof(type) == sizeof(long) ? LongLength : LongLongLength)

/// Reads decimal digits. Returns -1 for a number that is no int.
static int parseCount(const Char** format) {
  int count = 0;
  for (; isDigit(**format); ++*format) {
    const int digit = **format - '0';
    count = count < 0 || count > (INT_MAX - digit) / 10 ? -1 : count * 10 + digit;
  }
  return count;
}

/// Reads the `N$` that names an argument. Returns 0 if there is none.
static int parsePosition(const Char** format) {
  const Char* next = *format;
  const int position = isDigit(*next) ? parseCount(&next) : 0;
  if (position <= 0 || *next != '$') return 0;
  *format = next + 1;
  return position;
}

/// Reads what follows the 'w' of `wN` or `wfN`. If no type has that width, the 'w' is left as the conversion.
static Length parseWidth(const Char** format) {
  const _Bool isFast = **format == 'f';
  const Char* next = *format + isFast;
  const int bits = parseCount(&next);
  if (bits != 8 && bits != 16 && bits != 32 && bits != 64) return --*format, PlainLength;
  *format = next;
  size_t size = bits / CHAR_BIT;
  if (isFast && size <= 2) size = size == 1 ? sizeof(int_fast8_t) : sizeof(int_fast16_t);
  if (size <= sizeof(short)) return size == 1 ? CharLength : ShortLength;
  return size <= sizeof(int) ? PlainLength : size <= sizeof(long) ? LongLength : LongLongLength;
}

static Length parseLength(const Char** format) {
  switch (*(*format)++) {
    case 'w': return parseWidth(format);
    case 'h': return **format == 'h' ? (++*format, CharLength) : ShortLength;
    case 'l': return **format == 'l' ? (++*format, LongLongLength) : LongLength;
    case 'L':
    case 'q': return LongLongLength;
    case 'j': return lengthOfType(intmax_t);
    case 't':
    case 'z': return lengthOfType(size_t);
    default: return --*format, PlainLength;
  }
}

static void storeInteger(void* target, Length length, unsigned long long value) {
  switch (length) {
    case CharLength: *(unsigned char*)target = value; break;
    case ShortLength: *(unsigned short*)target = value; break;
    case PlainLength: *(unsigned*)target = value; break;
    case LongLength: *(unsigned long*)target = value; break;
    case LongLongLength: *(unsigned long long*)target = value; break;
  }
}
