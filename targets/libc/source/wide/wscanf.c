#include <wchar.h>

#include "../stdio/stream.h"
#include "encoding.h"

typedef wchar_t Char;

#define codeOf(character) ((long)(wint_t)(character))
#define skipStream __takeWide

static long peekStream(FILE* stream) {
  const long code = __takeWide(stream);
  if (code != EOF) __pushBackWide(code, stream);
  return code;
}

static void* storeOther(void* target, long code, mbstate_t* state) {
  (void)state;
  const int count = __encodeCharacter(target, code);
  return count == InvalidCharacter ? NULL : (char*)target + count;
}

#include "../stdio/scan_engine.h"

int vfwscanf(FILE* stream, const wchar_t* format, va_list arguments) {
  return scanAll(stream, NULL, format, arguments);
}

int vwscanf(const wchar_t* format, va_list arguments) { return scanAll(stdin, NULL, format, arguments); }

int vswscanf(const wchar_t* text, const wchar_t* format, va_list arguments) {
  return scanAll(NULL, text, format, arguments);
}

int fwscanf(FILE* stream, const wchar_t* format, ...) {
  forwardArguments(format, scanAll(stream, NULL, format, arguments));
}

int wscanf(const wchar_t* format, ...) { forwardArguments(format, scanAll(stdin, NULL, format, arguments)); }

int swscanf(const wchar_t* text, const wchar_t* format, ...) {
  forwardArguments(format, scanAll(NULL, text, format, arguments));
}
