#include <wchar.h>

#include "calendar.h"

enum { LongestConversion = 4, LongestResult = 32 };

static _Bool isModifier(wchar_t wide) {
  return wide == '-' || wide == '_' || wide == '0' || wide == 'E' || wide == 'O';
}

/// Copies the conversion at `format` to bytes, and returns its length.
static size_t narrowConversion(char* bytes, const wchar_t* format) {
  size_t length = 0;
  do {
    bytes[length] = format[length];
    ++length;
  } while (length < LongestConversion && format[length] && (length == 1 || isModifier(format[length - 1])));
  bytes[length] = '\0';
  return length;
}

size_t wcsftime(wchar_t* text, size_t size, const wchar_t* format, const struct tm* fields) {
  size_t length = 0;
  while (*format && length < size) {
    if (*format != '%') {
      text[length++] = *format++;
      continue;
    }
    char conversion[LongestConversion + 1];
    char result[LongestResult];
    format += narrowConversion(conversion, format);
    const size_t count = __formatTime(result, sizeof result, conversion, fields);
    for (size_t index = 0; index < count && length < size; ++index) text[length++] = result[index];
  }
  if (length == size) return 0;
  text[length] = 0;
  return length;
}
