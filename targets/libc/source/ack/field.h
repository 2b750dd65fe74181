// One conversion of printf, on its way to the output. Each module that needs this code has a copy, and a
// machine may have 64 KiB in all, so it is kept far smaller than stdio/format_engine.h.
#pragma once

#include <stdio.h>

#include "../internal.h"

typedef enum { ToStandardOutput, ToStream, ToText } Destination;

typedef struct {
  Destination destination;
  FILE* stream;
  char* text;
  size_t room;  ///< In `text`, with its null character.
  int count;
  _Bool failed;

  _Bool leftAligned, zeroPadded, alternate, upperCase;
  char sign;        ///< Or 0.
  char conversion;  ///< In lower case.
  int width;
  int precision;  ///< Negative if there is none.
} Field;

static void put(Field* field, int character) {
  ++field->count;
  if (field->destination == ToText) {
    if (field->room > 1) --field->room, *field->text++ = character;
  } else if ((field->destination == ToStream ? fputc(character, field->stream) : putchar(character)) == EOF) {
    field->failed = 1;
  }
}

static void putRepeated(Field* field, int character, int count) {
  while (count-- > 0) put(field, character);
}

static void putLetter(Field* field, int letter) {
  put(field, field->upperCase ? letter - ('a' - 'A') : letter);
}

static void putDigit(Field* field, int digit) {
  digit < 10 ? put(field, '0' + digit) : putLetter(field, 'a' - 10 + digit);
}

/// Puts what comes before `length` characters of a value, and leaves in `width` the blanks that follow them.
static void openField(Field* field, int length, _Bool isHexadecimal) {
  int padding = field->width - length - (field->sign != 0) - 2 * isHexadecimal;
  field->width = 0;
  if (field->leftAligned) field->width = padding, padding = 0;
  if (!field->zeroPadded) putRepeated(field, ' ', padding);
  if (field->sign) put(field, field->sign);
  if (isHexadecimal) put(field, '0'), putLetter(field, 'x');
  if (field->zeroPadded) putRepeated(field, '0', padding);
}
