#include "../wide/encoding.h"
#include "stream.h"

typedef char Char;
typedef wchar_t OtherChar;

static _Bool writeCharacters(FILE* stream, const char* text, size_t count) {
  return __writeBytes(stream, text, count) == count;
}

static int convertOther(const wchar_t** text, char* converted) {
  return __encodeCharacter(converted, (wint_t) * (*text)++);
}

#include "format_engine.h"

int __format(FILE* stream, char* text, size_t size, const char* format, va_list arguments) {
  return formatAll(stream, text, size, format, arguments);
}

int vfprintf(FILE* stream, const char* format, va_list arguments) {
  return formatAll(stream, NULL, 0, format, arguments);
}

int vprintf(const char* format, va_list arguments) { return formatAll(stdout, NULL, 0, format, arguments); }

int vsnprintf(char* text, size_t size, const char* format, va_list arguments) {
  return formatAll(NULL, text, size, format, arguments);
}

int vsprintf(char* text, const char* format, va_list arguments) {
  return formatAll(NULL, text, SIZE_MAX, format, arguments);
}

int fprintf(FILE* stream, const char* format, ...) {
  forwardArguments(format, formatAll(stream, NULL, 0, format, arguments));
}

int printf(const char* format, ...) {
  forwardArguments(format, formatAll(stdout, NULL, 0, format, arguments));
}

int snprintf(char* text, size_t size, const char* format, ...) {
  forwardArguments(format, formatAll(NULL, text, size, format, arguments));
}

int sprintf(char* text, const char* format, ...) {
  forwardArguments(format, formatAll(NULL, text, SIZE_MAX, format, arguments));
}

int __print(FILE* stream, const char* format, ...) {
  forwardArguments(format, formatAll(stream, NULL, 0, format, arguments));
}

int __printTo(char* text, size_t size, const char* format, ...) {
  forwardArguments(format, formatAll(NULL, text, size, format, arguments));
}
