#include <limits.h>
#include <wchar.h>

#include "../stdio/stream.h"
#include "encoding.h"

typedef wchar_t Char;
typedef char OtherChar;

#define writeCharacters __writeWide

static int convertOther(const char** text, wchar_t* converted) {
  mbstate_t state = {0};
  long code = IncompleteCharacter;
  while (code == IncompleteCharacter) code = __decodeByte(*(*text)++, &state, GREATEST_WIDE_CODE);
  *converted = code;
  return code == InvalidCharacter ? InvalidCharacter : 1;
}

#include "../stdio/format_engine.h"

/// Unlike snprintf, this fails if the text does not fit.
static int formatToArray(wchar_t* text, size_t size, const wchar_t* format, va_list arguments) {
  const int length = formatAll(NULL, text, size, format, arguments);
  return length >= 0 && (size_t)length >= size ? failWith(EOVERFLOW) : length;
}

int vfwprintf(FILE* stream, const wchar_t* format, va_list arguments) {
  return formatAll(stream, NULL, 0, format, arguments);
}

int vwprintf(const wchar_t* format, va_list arguments) {
  return formatAll(stdout, NULL, 0, format, arguments);
}

int vswprintf(wchar_t* text, size_t size, const wchar_t* format, va_list arguments) {
  return formatToArray(text, size, format, arguments);
}

int fwprintf(FILE* stream, const wchar_t* format, ...) {
  forwardArguments(format, formatAll(stream, NULL, 0, format, arguments));
}

int wprintf(const wchar_t* format, ...) {
  forwardArguments(format, formatAll(stdout, NULL, 0, format, arguments));
}

int swprintf(wchar_t* text, size_t size, const wchar_t* format, ...) {
  forwardArguments(format, formatToArray(text, size, format, arguments));
}
