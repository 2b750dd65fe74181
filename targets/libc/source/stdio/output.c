// Unformatted output.
#include <errno.h>

#include "stream.h"

static int putSlowly(unsigned char byte, FILE* stream) { return __writeBytes(stream, &byte, 1) ? byte : EOF; }

#define putByte(byte, stream)                                                              \
  ((stream)->writeNext != (stream)->writeEnd && (unsigned char)(byte) != (stream)->lineEnd \
       ? *(stream)->writeNext++ = (byte)                                                   \
       : putSlowly(byte, stream))

int fputc(int byte, FILE* stream) { return putByte(byte, stream); }
int putc(int byte, FILE* stream) { return putByte(byte, stream); }
int putchar(int byte) { return putByte(byte, stdout); }

static int putText(const char* text, FILE* stream) {
  const size_t length = lengthOf(text);
  return __writeBytes(stream, text, length) == length ? 1 : EOF;
}

int fputs(const char* text, FILE* stream) { return putText(text, stream); }

int puts(const char* text) { return putText(text, stdout) == EOF || putByte('\n', stdout) == EOF ? EOF : 1; }

int putw(int word, FILE* stream) { return __writeBytes(stream, &word, sizeof word) == sizeof word ? 0 : EOF; }

size_t fwrite(const void* items, size_t size, size_t count, FILE* stream) {
  if (size == 0 || count == 0) return 0;
  if (count > (size_t)-1 / size) return __failStream(stream, EOVERFLOW), 0;
  return __writeBytes(stream, items, size * count) / size;
}
