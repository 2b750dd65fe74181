// One conversion of printf, on its way to the output. Each module that needs this code has a copy, and a
// machine may have 64 KiB in all, so it is kept far smaller than stdio/format_engine.h.
#pragma once

#include <stdio.h>

#include "../internal.h"

// cem-ack tells which characters the module's conversions have, so that the code for others is left out.
#ifndef __CEM_FORMAT_CHARACTERS__
#define __CEM_FORMAT_CHARACTERS__ (~0ULL)
#endif
#define mayHave(character) \
  ((int)(__CEM_FORMAT_CHARACTERS__ >> ((character) % 32 + ((character) >= 'A') * 32) & 1))

enum {
  HasHexadecimalFloats = mayHave('a'),
  HasGeneralFloats = mayHave('g'),
  HasExponents = mayHave('a') || mayHave('e') || mayHave('g'),
  HasHexadecimals = mayHave('a') || mayHave('p') || mayHave('x'),
  HasOtherBases = mayHave('o') || mayHave('p') || mayHave('x'),
  HasIntegers = HasOtherBases || mayHave('d') || mayHave('i') || mayHave('u'),
  HasLengths = mayHave('h') || mayHave('j') || mayHave('l') || mayHave('t') || mayHave('z'),
  HasAlternates = mayHave('#') || mayHave('p'),
  HasSigns = mayHave('+') || mayHave(' '),
  HasStars = mayHave('*'),
  HasLeftAlignment = mayHave('-') || mayHave('*'),
  HasCounts = mayHave('n'),
  HasStrings = mayHave('s'),
};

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
  !HasHexadecimals || digit < 10 ? put(field, '0' + digit) : putLetter(field, 'a' - 10 + digit);
}

/// Puts what comes before `length` characters of a value, and leaves in `width` the blanks that follow them.
static void openField(Field* field, int length, _Bool isHexadecimal) {
  int padding = field->width - length - (field->sign != 0) - (HasHexadecimals ? 2 * isHexadecimal : 0);
  field->width = 0;
  if (HasLeftAlignment && field->leftAligned) field->width = padding, padding = 0;
  if (!field->zeroPadded) putRepeated(field, ' ', padding);
  if (field->sign) put(field, field->sign);
  if (HasHexadecimals && isHexadecimal) put(field, '0'), putLetter(field, 'x');
  if (field->zeroPadded) putRepeated(field, '0', padding);
}
