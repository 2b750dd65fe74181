// avr-libc's additions to <stdlib.h> and <string.h>.
#ifdef __cem_avr__
#define __CEM_AVR_LIBC 1
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "../stdio/stream.h"

static char* reverse(char* text) {
  for (size_t first = 0, end = lengthOf(text); first + 1 < end; ++first) {
    const char held = text[first];
    text[first] = text[--end];
    text[end] = held;
  }
  return text;
}

char* strrev(char* text) { return reverse(text); }

char* strlwr(char* text) {
  for (char* next = text; *next; ++next) *next = lowerCase(*next);
  return text;
}

char* strupr(char* text) {
  for (char* next = text; *next; ++next) *next = isLower(*next) ? *next - ('a' - 'A') : *next;
  return text;
}

char* ultoa(unsigned long value, char* text, int radix) {
  char* end = text;
  while (radix >= 2 && radix <= GreatestBase && (value != 0 || end == text)) {
    const int digit = value % radix;
    *end++ = digit < 10 ? '0' + digit : 'a' + digit - 10;
    value /= radix;
  }
  *end = '\0';
  return reverse(text);
}

char* utoa(unsigned value, char* text, int radix) { return ultoa(value, text, radix); }

/// Only a decimal number has a sign.
char* ltoa(long value, char* text, int radix) {
  if (radix != 10 || value >= 0) return ultoa(value, text, radix);
  *text = '-';
  return ultoa(-(unsigned long)value, text + 1, radix) - 1;
}

char* itoa(int value, char* text, int radix) {
  return radix == 10 ? ltoa(value, text, radix) : utoa(value, text, radix);
}

char* dtostrf(double value, signed char width, unsigned char precision, char* text) {
  __printTo(text, SIZE_MAX, "%*.*F", width, precision, value);
  return text;
}

char* dtostre(double value, char* text, unsigned char precision, unsigned char flags) {
  enum { MostDigits = 7 };
  const char* sign = flags & DTOSTR_ALWAYS_SIGN ? " " : "";
  char format[sizeof "%+.*e"];
  __printTo(format, sizeof format, "%%%s.*%c", flags & DTOSTR_PLUS_SIGN ? "+" : sign,
            flags & DTOSTR_UPPERCASE ? 'E' : 'e');
  __printTo(text, SIZE_MAX, format, precision < MostDigits ? precision : MostDigits, value);
  return text;
}
#endif
