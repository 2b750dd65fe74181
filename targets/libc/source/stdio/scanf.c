#include "../wide/encoding.h"
#include "stream.h"

typedef char Char;

#define codeOf(character) ((long)(unsigned char)(character))
#define peekStream(stream) \
  ((stream)->readNext != (stream)->readEnd ? *(stream)->readNext : __fillBuffer(stream))
#define skipStream(stream) (++(stream)->readNext)

static void* storeOther(void* target, long byte, mbstate_t* state) {
  const long code = __decodeByte(byte, state, GREATEST_WIDE_CODE);
  if (code == InvalidCharacter) return NULL;
  if (code == IncompleteCharacter) return target;
  *(wchar_t*)target = code;
  return (wchar_t*)target + 1;
}

#include "scan_engine.h"

int vfscanf(FILE* stream, const char* format, va_list arguments) {
  return scanAll(stream, NULL, format, arguments);
}
int vscanf(const char* format, va_list arguments) { return scanAll(stdin, NULL, format, arguments); }
int vsscanf(const char* text, const char* format, va_list arguments) {
  return scanAll(NULL, text, format, arguments);
}

int fscanf(FILE* stream, const char* format, ...) {
  forwardArguments(format, scanAll(stream, NULL, format, arguments));
}

int scanf(const char* format, ...) { forwardArguments(format, scanAll(stdin, NULL, format, arguments)); }

int sscanf(const char* text, const char* format, ...) {
  forwardArguments(format, scanAll(NULL, text, format, arguments));
}
