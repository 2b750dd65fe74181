// The functions of <stdio.h> whose format or text is in program memory.
#ifdef __cem_avr__
#include <stdint.h>

#include "../stdio/stream.h"
#include "program_memory.h"

int vfprintf_P(FILE* stream, const char* format, va_list arguments) {
  return __format(stream, NULL, 0, copyOfText(format), arguments);
}

int vsnprintf_P(char* text, size_t size, const char* format, va_list arguments) {
  return __format(NULL, text, size, copyOfText(format), arguments);
}

int vsprintf_P(char* text, const char* format, va_list arguments) {
  return vsnprintf_P(text, SIZE_MAX, format, arguments);
}

int printf_P(const char* format, ...) { forwardArguments(format, vfprintf_P(stdout, format, arguments)); }
int fprintf_P(FILE* stream, const char* format, ...) {
  forwardArguments(format, vfprintf_P(stream, format, arguments));
}
int sprintf_P(char* text, const char* format, ...) {
  forwardArguments(format, vsprintf_P(text, format, arguments));
}
int snprintf_P(char* text, size_t size, const char* format, ...) {
  forwardArguments(format, vsnprintf_P(text, size, format, arguments));
}

int puts_P(const char* text) { return puts(copyOfText(text)); }
int fputs_P(const char* text, FILE* stream) { return fputs(copyOfText(text), stream); }

int vfscanf_P(FILE* stream, const char* format, va_list arguments) {
  return vfscanf(stream, copyOfText(format), arguments);
}

int scanf_P(const char* format, ...) { forwardArguments(format, vfscanf_P(stdin, format, arguments)); }
int fscanf_P(FILE* stream, const char* format, ...) {
  forwardArguments(format, vfscanf_P(stream, format, arguments));
}
int sscanf_P(const char* text, const char* format, ...) {
  forwardArguments(format, vsscanf(text, copyOfText(format), arguments));
}
#endif
